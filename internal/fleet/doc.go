// Package fleet holds the plain types of the domain, from a depot to a saved plan. It does no I/O.
//
// A record has two identities. Its ID is the database's number. Its Ref is the text that the
// dispatcher's own files use, and that pages call its id: "0012" is not "12".
package fleet
