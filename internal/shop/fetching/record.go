package fetching

import "time"

// fetchState is how far a pictureFetch has come.
type fetchState string

// The states of a pictureFetch.
const (
	fetchWaiting fetchState = "waiting"
	fetchFailed  fetchState = "failed"
	fetchDone    fetchState = "done"
	// fetchEarlier is done, and no longer counts in the progress of later imports.
	fetchEarlier fetchState = "earlier"
)

// Place is where a product shows a picture.
type Place string

// The places of a picture.
const (
	InGallery     Place = "gallery"
	InDescription Place = "description"
)

// pictureFetch is a picture that a sheet named by its address, and that the owner asked for.
type pictureFetch struct {
	ID        int64
	ProductID int64
	Place     Place
	URL       string
	// Paragraph is how many paragraphs of text stand before a picture of the description.
	Paragraph int
	State     fetchState
	// Attempts counts the leases taken. Only the holder of the last one may finish the row.
	Attempts int
	// DueAt is when the row may be taken, and so also the end of its lease.
	DueAt time.Time
	// Picture is the stored picture's name.
	Picture string
	// Failure is the message that says why it failed, as JSON.
	Failure string
}
