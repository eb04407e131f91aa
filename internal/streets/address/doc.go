// Package address finds postal addresses in an OpenStreetMap extract.
//
// A [Builder] gathers houses, streets and towns from the map's objects, and makes an [Index]. [Index.Find] reads an
// address as people type it. It assumes no country's order of parts: it looks for the run of words that is a street of
// the map, takes the number beside it, and checks the rest against that house's town and postcode.
//
// A wrong place is worse than a question, so a match is [Exact] only if nothing was corrected, nothing that was typed
// speaks against it, and no other place fits as well.
package address
