package view

import (
	"fmt"
	"html/template"
)

// icon draws one of iconPaths, or nothing for another name. The stylesheets give the stroke and the size.
func icon(name any) template.HTML {
	return template.HTML(`<svg class="icon" viewBox="0 0 24 24" aria-hidden="true"><path d="` + iconPaths[fmt.Sprint(name)] + `"/></svg>`) //nolint:gosec // Only the paths below.
}

var iconPaths = map[string]string{
	"home":    "M4 11l8-7 8 7v8a1 1 0 0 1-1 1h-4v-6H9v6H5a1 1 0 0 1-1-1z",
	"cart":    "M3 4h2.5l2.3 11h10.4L20 8H6.5M9 19.5h.01M17 19.5h.01",
	"order":   "M6 3h12v18l-3-2-3 2-3-2-3 2zM9.5 8h5M9.5 12h5",
	"search":  "M17 10.5a6.5 6.5 0 1 1-13 0 6.5 6.5 0 0 1 13 0zM15.5 15.5L20 20",
	"back":    "M15 5l-7 7 7 7",
	"next":    "M9 5l7 7-7 7",
	"plus":    "M12 6v12M6 12h12",
	"minus":   "M6 12h12",
	"trash":   "M4 7h16M9 7V4h6v3M6.5 7l1 13h9l1-13M10 11v5M14 11v5",
	"copy":    "M9 9h11v11H9zM15 5V4H4v11h1",
	"share":   "M12 15V4M8 7.5L12 4l4 3.5M8 11H5v9h14v-9h-3",
	"more":    "M5 12h.01M12 12h.01M19 12h.01",
	"good":    "M5 12.5l4.5 4.5L19 7.5",
	"waiting": "M21 12a9 9 0 1 1-18 0 9 9 0 0 1 18 0zM12 7v5l3 2",
	"warn":    "M21 12a9 9 0 1 1-18 0 9 9 0 0 1 18 0zM12 7.5V13M12 16.5h.01",
	"over":    "M21 12a9 9 0 1 1-18 0 9 9 0 0 1 18 0zM8 12h8",
	"money":   "M21 12a9 9 0 1 1-18 0 9 9 0 0 1 18 0zM9 7.5l3 4 3-4M12 11.5V17M9 12h6M9 14.8h6",
	"ticket":  "M3 6h18v4a2 2 0 0 0 0 4v4H3v-4a2 2 0 0 0 0-4zM14.5 9.5l-5 5M9.5 9.5h.01M14.5 14.5h.01",
	"box":     "M12 3l8 4.5v9L12 21l-8-4.5v-9zM4 7.5l8 4.5 8-4.5M12 12v9",
	"grid":    "M4 4h6v6H4zM14 4h6v6h-6zM4 14h6v6H4zM14 14h6v6h-6z",
	"globe":   "M21 12a9 9 0 1 1-18 0 9 9 0 0 1 18 0zM3 12h18M12 3c-5 5-5 13 0 18 5-5 5-13 0-18z",
	"link":    "M10 14a4 4 0 0 0 5.7 0l3.1-3.1a4 4 0 0 0-5.7-5.7l-1 1M14 10a4 4 0 0 0-5.7 0l-3.1 3.1a4 4 0 0 0 5.7 5.7l1-1",
	"ledger":  "M5 4h14v16H5zM9 4v16M12 12l1.5 1.5L16 10",
	"truck":   "M5 17H3V6h11v11H9M14 9h4l3 4v4h-2M14 17h1M9 17a2 2 0 1 1-4 0 2 2 0 0 1 4 0zM19 17a2 2 0 1 1-4 0 2 2 0 0 1 4 0z",
	"sliders": "M4 7h9M17 7h3M4 17h3M11 17h9M17 7a2 2 0 1 1-4 0 2 2 0 0 1 4 0zM11 17a2 2 0 1 1-4 0 2 2 0 0 1 4 0z",
	"bell":    "M4.5 17h15L18 14v-4a6 6 0 0 0-12 0v4zM10 20.5h4",
	"lock":    "M5 11h14v9H5zM8 11V8a4 4 0 0 1 8 0v3",
	"people":  "M12.5 8a3.5 3.5 0 1 1-7 0 3.5 3.5 0 0 1 7 0zM2.5 20a6.5 6.5 0 0 1 13 0M16 4.7a3.5 3.5 0 0 1 0 6.6M18 14.5a6.5 6.5 0 0 1 3.5 5.5",
	"leave":   "M10 4H5v16h5M10 12h10M16 8l4 4-4 4",
}
