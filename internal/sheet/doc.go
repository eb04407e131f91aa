// Package sheet reads and writes the tables that dispatchers keep in spreadsheets.
//
// It has three layers. A [Reader] streams the rows of a CSV, TSV or XLSX file, whatever its encoding and
// delimiter. [ParseNumber] and its like read one cell. [ReadStops] and [ReadVehicles] read a whole list, and
// report every fault at once. Nothing ambiguous is guessed in silence: it is settled by the rest of the
// file, or becomes a question.
package sheet
