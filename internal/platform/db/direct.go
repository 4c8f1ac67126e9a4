package db

import (
	"database/sql"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"gorm.io/gorm"
)

// These functions send a statement straight to the connection, for those that every
// checkout and payment waits for. GORM still maps the records to their columns, but its
// statement builder would take half of an order's time. Each ? in a query is one argument.

// Select returns a query's rows as records. Columns that T lacks are skipped.
func Select[T any](conn *gorm.DB, query string, args ...any) ([]T, error) {
	t, err := tableOf[T]()
	if err != nil {
		return nil, err
	}
	return collect(conn, query, args, func(row *T, names []string) []any { return t.targets(reflect.ValueOf(row).Elem(), names) })
}

// SelectOne is Select for a query of one row at most. It returns nil if there is none.
func SelectOne[T any](conn *gorm.DB, query string, args ...any) (*T, error) {
	rows, err := Select[T](conn, query, args...)
	if err != nil {
		return nil, err
	}
	if len(rows) == 0 {
		return nil, nil
	}
	return &rows[0], nil
}

// SelectColumn returns the values of a query's one column.
func SelectColumn[T any](conn *gorm.DB, query string, args ...any) ([]T, error) {
	return collect(conn, query, args, func(value *T, _ []string) []any { return []any{value} })
}

func collect[T any](conn *gorm.DB, query string, args []any, targets func(row *T, names []string) []any) (found []T, err error) {
	rows, err := conn.Statement.ConnPool.QueryContext(conn.Statement.Context, numberArguments(conn, query), args...)
	if err != nil {
		return nil, translate(conn, err)
	}
	defer rows.Close()
	for rows.Next() {
		names, err := rows.Columns()
		if err != nil {
			return nil, err
		}
		found = append(found, *new(T))
		if err := rows.Scan(targets(&found[len(found)-1], names)...); err != nil {
			return nil, err
		}
	}
	return found, translate(conn, rows.Err())
}

// Exec runs a statement that returns no rows.
func Exec(tx *gorm.DB, statement string, args ...any) error {
	_, err := exec(tx, statement, args)
	return err
}

// ExecOne runs a conditional statement, and returns ErrChanged unless it changed exactly one row.
func ExecOne(tx *gorm.DB, statement string, args ...any) error {
	result, err := exec(tx, statement, args)
	if err != nil {
		return err
	}
	changed, err := result.RowsAffected()
	if err != nil {
		return err
	}
	if changed != 1 {
		return ErrChanged
	}
	return nil
}

func exec(tx *gorm.DB, statement string, args []any) (sql.Result, error) {
	result, err := tx.Statement.ConnPool.ExecContext(tx.Statement.Context, numberArguments(tx, statement), args...)
	return result, translate(tx, err)
}

// Insert stores a new record as it is, without its associations, and sets its ID.
func Insert[T any](tx *gorm.DB, record *T) error {
	t, err := tableOf[T]()
	if err != nil {
		return err
	}
	values, err := t.values(reflect.ValueOf(*record), t.inserted)
	if err != nil {
		return err
	}
	id, err := insertRow(tx, t.insert, values)
	if err != nil {
		return err
	}
	reflect.ValueOf(record).Elem().FieldByName("ID").SetInt(id)
	return nil
}

func insertRow(tx *gorm.DB, statement string, values []any) (id int64, err error) {
	if isPostgres(tx) {
		row := tx.Statement.ConnPool.QueryRowContext(tx.Statement.Context, numberArguments(tx, statement)+" RETURNING id", values...)
		err = row.Scan(&id)
		return id, translate(tx, err)
	}
	result, err := exec(tx, statement, values)
	if err != nil {
		return 0, err
	}
	return result.LastInsertId()
}

// Update stores some columns of a record, and returns ErrChanged unless its row meets the condition.
func Update[T any](tx *gorm.DB, record *T, columns []string, condition string, args ...any) error {
	t, err := tableOf[T]()
	if err != nil {
		return err
	}
	values, err := t.values(reflect.ValueOf(*record), slices.Concat(columns, []string{"id"}))
	if err != nil {
		return err
	}
	statement := "UPDATE " + t.name + " SET " + strings.Join(columns, " = ?, ") + " = ? WHERE id = ? AND (" + condition + ")"
	return ExecOne(tx, statement, append(values, args...)...)
}

// In returns the list of an IN, such as "(?, ?)", and its arguments. There must be at least one value.
func In[T any](values []T) (list string, args []any) {
	args = make([]any, len(values))
	for i, value := range values {
		args[i] = value
	}
	return placeholders(len(values)), args
}

func placeholders(count int) string { return "(?" + strings.Repeat(", ?", max(count-1, 0)) + ")" }

// numberArguments writes each ? as PostgreSQL wants it: $1, $2 and so on.
func numberArguments(conn *gorm.DB, query string) string {
	if !isPostgres(conn) {
		return query
	}
	var numbered strings.Builder
	for i, part := range strings.Split(query, "?") {
		if i > 0 {
			numbered.WriteString("$" + strconv.Itoa(i))
		}
		numbered.WriteString(part)
	}
	return numbered.String()
}

// translate returns a driver's error as GORM would, such as gorm.ErrDuplicatedKey.
func translate(conn *gorm.DB, err error) error {
	if translator, ok := conn.Dialector.(gorm.ErrorTranslator); ok && err != nil {
		return translator.Translate(err)
	}
	return err
}
