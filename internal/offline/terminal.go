package offline

import (
	"bytes"
	"fmt"
	"math"
	"strconv"
	"strings"
	"text/tabwriter"
	"unicode"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

func writeList(out *bytes.Buffer, heading string, lines []string) {
	if len(lines) > 0 {
		fmt.Fprintf(out, "\n%s\n  %s\n", heading, strings.Join(printables(lines), "\n  "))
	}
}

func writeColumns(out *bytes.Buffer, indent string, rows [][]string) {
	columns := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	for _, row := range rows {
		_, _ = fmt.Fprintln(columns, indent+strings.Join(printables(row), "\t")) // a buffer takes everything
	}
	_ = columns.Flush()
}

// printable keeps a name from a file from breaking a line, or from steering the terminal.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)
}

func printables(texts []string) []string {
	clean := make([]string, len(texts))
	for i, text := range texts {
		clean[i] = printable(text)
	}
	return clean
}

// quantity writes a figure with its unit, if it has one. Miles and minutes are quotients that would run on.
func quantity(value float64, unit string) string {
	switch unit {
	case string(fleet.Mile):
		value = math.Round(value*1e4) / 1e4
	case "min":
		value = math.Round(value*10) / 10
	}
	return strings.TrimSpace(strconv.FormatFloat(tidy(value), 'f', -1, 64) + " " + printable(unit))
}

func money(amount float64) string { return strconv.FormatFloat(amount, 'f', 2, 64) }
