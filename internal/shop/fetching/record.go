package models

import "time"

// FetchState is how far a PictureFetch has come.
type FetchState string

// The states of a PictureFetch.
const (
	FetchWaiting FetchState = "waiting"
	FetchFailed  FetchState = "failed"
	FetchDone    FetchState = "done"
	// FetchEarlier is done, and no longer counts in the progress of later imports.
	FetchEarlier FetchState = "earlier"
)

// PicturePlace is where a product shows a picture.
type PicturePlace string

// The places of a picture.
const (
	InGallery     PicturePlace = "gallery"
	InDescription PicturePlace = "description"
)

// PictureFetch is a picture that a sheet named by its address, and that the owner asked for.
type PictureFetch struct {
	ID        int64
	ProductID int64
	Place     PicturePlace
	URL       string
	// Paragraph is how many paragraphs of text stand before a picture of the description.
	Paragraph int
	State     FetchState
	// Attempts counts the leases taken. Only the holder of the last one may finish the row.
	Attempts int
	// DueAt is when the row may be taken, and so also the end of its lease.
	DueAt time.Time
	// Picture is the stored picture's name.
	Picture string
	// Failure is the message that says why it failed, as JSON.
	Failure string
}
