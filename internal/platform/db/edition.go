package db

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"gorm.io/gorm"
)

// editionKey is the setting that the triggers change.
const editionKey = "catalog_edition"

// editedTables are those that the shoppers' pages are made from.
var editedTables = []string{"settings", "categories", "products", "variants", "pictures"}

// Edition returns a value that is different once anybody, in any process, has committed a change to the
// catalog or the settings. A change of stock alone leaves it as it is. TrackEditions must have run.
func (d *DB) Edition(ctx context.Context) (edition string, err error) {
	if err := d.Read(ctx).Raw("SELECT value FROM settings WHERE key = ?", editionKey).Row().Scan(&edition); err != nil {
		return "", fmt.Errorf("read the catalog's edition: %w", err)
	}
	return edition, nil
}

// TrackEditions adds the triggers behind Edition, unless they are there. With triggers no writer can forget to
// count its change. They are no part of a migration, since each database needs SQL of its own for them.
func (d *DB) TrackEditions(ctx context.Context) error {
	err := d.Write(ctx, func(tx *gorm.DB) error {
		if err := TakeTurn(tx, editionKey); err != nil {
			return err
		}
		if err := tx.Exec("INSERT INTO settings VALUES (?, '0') ON CONFLICT DO NOTHING", editionKey).Error; err != nil {
			return err
		}
		triggers, err := editionTriggers(tx)
		if err != nil {
			return err
		}
		if d.IsPostgres() {
			return addPostgresTriggers(tx, triggers)
		}
		return addSQLiteTriggers(tx, triggers)
	})
	if err != nil {
		return fmt.Errorf("add the triggers that track the catalog: %w", err)
	}
	return nil
}

type trigger struct{ name, event, table, condition string }

func editionTriggers(tx *gorm.DB) ([]trigger, error) {
	rows, err := tx.Raw("SELECT * FROM variants LIMIT 0").Rows()
	if err != nil {
		return nil, err
	}
	defer rows.Close()
	columns, err := rows.Columns()
	if err != nil {
		return nil, err
	}
	allButStock := slices.DeleteFunc(columns, func(column string) bool { return column == "stock" })

	var triggers []trigger
	for _, table := range editedTables {
		for event, row := range map[string]string{"insert": "NEW", "update": "NEW", "delete": "OLD"} {
			// The name holds the format, since a later one may have more columns.
			t := trigger{name: fmt.Sprintf("edition_%d_%s_%s", len(migrations), table, event), event: event, table: table, condition: "TRUE"}
			switch {
			case table == "settings":
				t.condition = row + ".key NOT IN ('" + editionKey + "', 'write_probe')"
			case table == "variants" && event == "update":
				t.event = "update OF " + strings.Join(allButStock, ", ")
			}
			triggers = append(triggers, t)
		}
	}
	return triggers, rows.Err()
}

func addSQLiteTriggers(tx *gorm.DB, triggers []trigger) error {
	var script strings.Builder
	for _, t := range triggers {
		fmt.Fprintf(&script, `CREATE TRIGGER IF NOT EXISTS %s AFTER %s ON %s WHEN %s
			BEGIN UPDATE settings SET value = value + 1 WHERE key = '%s'; END;`, t.name, t.event, t.table, t.condition, editionKey)
	}
	return tx.Exec(script.String()).Error
}

// addPostgresTriggers defers them to the commit. So the setting's row is the last that a transaction
// locks, and two editors cannot deadlock on it. Only the first trigger of a transaction writes.
func addPostgresTriggers(tx *gorm.DB, triggers []trigger) error {
	var present []string
	if err := tx.Raw("SELECT tgname FROM pg_trigger WHERE tgrelid = 'settings'::regclass").Scan(&present).Error; err != nil {
		return err
	}
	if slices.Contains(present, triggers[0].name) {
		return nil
	}
	var script strings.Builder
	fmt.Fprintf(&script, `CREATE OR REPLACE FUNCTION new_edition() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
		UPDATE settings SET value = txid_current() WHERE key = '%s' AND value <> txid_current()::text; RETURN NULL; END $$;`, editionKey)
	for _, t := range triggers {
		fmt.Fprintf(&script, `CREATE CONSTRAINT TRIGGER %s AFTER %s ON %s INITIALLY DEFERRED
			FOR EACH ROW WHEN (%s) EXECUTE FUNCTION new_edition();`, t.name, t.event, t.table, t.condition)
	}
	return tx.Exec(script.String()).Error
}
