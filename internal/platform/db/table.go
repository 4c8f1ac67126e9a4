package db

import (
	"database/sql"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"sync"

	"gorm.io/gorm/schema"
)

// table is how a type of record is stored, as GORM reads it from the type.
type table struct {
	name    string
	columns map[string]column
	// inserted is every column but the id, and insert the statement that takes them.
	inserted []string
	insert   string
}

type column struct {
	field []int
	// zeroIsNull is set for an id that is tagged default:null.
	zeroIsNull bool
}

var tables sync.Map // Of *table, by reflect.Type.

func tableOf[T any]() (*table, error) {
	known, _ := tables.Load(reflect.TypeFor[T]())
	if t, ok := known.(*table); ok {
		return t, nil
	}
	parsed, err := schema.Parse(new(T), new(sync.Map), schema.NamingStrategy{})
	if err != nil {
		return nil, fmt.Errorf("map a record to its table: %w", err)
	}
	t := &table{name: parsed.Table, columns: map[string]column{}}
	for name, field := range parsed.FieldsByDBName {
		if field.Serializer != nil {
			return nil, fmt.Errorf("column %s of %s has a serializer, which only GORM runs", name, t.name)
		}
		t.columns[name] = column{field: field.StructField.Index, zeroIsNull: field.DefaultValue == "null"}
	}
	t.inserted = slices.DeleteFunc(parsed.DBNames, func(name string) bool { return name == "id" })
	t.insert = "INSERT INTO " + t.name + " (" + strings.Join(t.inserted, ", ") + ") VALUES " + placeholders(len(t.inserted))
	tables.Store(reflect.TypeFor[T](), t)
	return t, nil
}

// values returns what a record has for some columns.
func (t *table) values(record reflect.Value, names []string) ([]any, error) {
	values := make([]any, len(names))
	for i, name := range names {
		c, ok := t.columns[name]
		if !ok {
			return nil, fmt.Errorf("a record of %s has no column %s", t.name, name)
		}
		if field := record.FieldByIndex(c.field); !c.zeroIsNull || !field.IsZero() {
			values[i] = field.Interface()
		}
	}
	return values, nil
}

// targets returns where in a record some columns are scanned to.
func (t *table) targets(record reflect.Value, names []string) []any {
	targets := make([]any, len(names))
	for i, name := range names {
		switch c, ok := t.columns[name]; {
		case !ok:
			targets[i] = skipped{}
		case c.zeroIsNull:
			targets[i] = nullableID{record.FieldByIndex(c.field)}
		default:
			targets[i] = record.FieldByIndex(c.field).Addr().Interface()
		}
	}
	return targets
}

type skipped struct{}

func (skipped) Scan(any) error { return nil }

type nullableID struct{ field reflect.Value }

func (n nullableID) Scan(stored any) error {
	var id sql.NullInt64
	err := id.Scan(stored)
	n.field.SetInt(id.Int64)
	return err
}
