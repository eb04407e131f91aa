package api

// ByID is the record that a path names.
type ByID struct {
	ID int64 `path:"id" minimum:"1"`
}

// Keyed is part of every request that creates something.
type Keyed struct {
	Key string `header:"Idempotency-Key" maxLength:"255" pattern:"^[ -~]*$" patternDescription:"printable ASCII" doc:"For 24 hours, the same request with this key gets the first answer and does nothing."`
}

// Paged selects a page of a list that runs from the newest to the oldest.
type Paged struct {
	Limit  int   `query:"limit" minimum:"1" maximum:"200" default:"50"`
	Before int64 `query:"before" minimum:"1" doc:"Only those that are older than the record with this number. The next of a page sets it."`
}
