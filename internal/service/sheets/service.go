// Package sheets holds the use cases that move products, orders and tracking
// numbers in and out of spreadsheets.
//
// An import goes through three steps: a header makes a file's rows a table in one
// of the layouts, another shop's layout is translated, and the catalog or the
// orders apply their rules. A preview is stored, and its confirmation does only
// what it showed.
package sheets

import (
	"log/slog"
	"sync"
	"sync/atomic"

	"xiaopu/internal/service/command"
)

// Service carries out the use cases that take or make a spreadsheet.
type Service struct {
	Commands *command.Runner
	Log      *slog.Logger

	// exports counts those under way, and spooling is held by the one that has a connection.
	exports  atomic.Int32
	spooling sync.Mutex
}
