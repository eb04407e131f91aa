package offline

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"os"
	"strings"
	"text/tabwriter"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/sheet"
	"github.com/fleetplan/fleetplan/internal/streets/address"
	"github.com/fleetplan/fleetplan/internal/streets/osmfile"
	"github.com/fleetplan/fleetplan/internal/words"
)

// located is the output of locate.
type located struct {
	Places []locatedPlace `json:"places"`
	Credit string         `json:"credit"`
}

type locatedPlace struct {
	ID      string        `json:"id"`
	Name    string        `json:"name,omitempty"`
	Address string        `json:"address"`
	Match   address.Match `json:"match"`
	Lat     *float64      `json:"lat"`
	Lon     *float64      `json:"lon"`

	Found      string         `json:"found,omitempty"` // the address as the map has it
	Doubt      address.Doubt  `json:"doubt,omitempty"`
	Reason     string         `json:"reason,omitempty"`
	Candidates []locatedGuess `json:"candidates,omitempty"`
}

type locatedGuess struct {
	Address string  `json:"address"`
	Lat     float64 `json:"lat"`
	Lon     float64 `json:"lon"`
}

// Locate looks for the addresses of a list of stops on a map. Bad input is a fleet.Invalid.
func Locate(ctx context.Context, request Request) (Answer, error) {
	r := &dayReader{Request: request}
	if err := r.readListFlags(); err != nil {
		return Answer{}, err
	}
	list, err := r.readStopsAlone()
	if err != nil {
		return Answer{}, err
	}
	if !list.Has(sheet.Address) {
		return Answer{}, invalid("%s has no column of addresses. Name it with --column HEADER=address.", r.Day.Stops)
	}
	index, err := readAddresses(ctx, request.Day.Map)
	if err != nil {
		return Answer{}, err
	}
	all := located{Places: []locatedPlace{}, Credit: fleet.MapCredit}
	for _, place := range placesIn(list) {
		all.Places = append(all.Places, locatePlace(index, place))
	}

	var out bytes.Buffer
	answer := Answer{Valid: true}
	for _, note := range list.Notes {
		answer.Remarks = append(answer.Remarks, printable(note.Message))
	}
	switch request.Format {
	case JSON:
		err = writeJSON(&out, all)
	case Text:
		err = all.writeText(&out)
	default:
		err = all.writeTable(sheet.NewCSV(&out, request.Format.dialect()))
		answer.Remarks = append(answer.Remarks, all.summary())
	}
	answer.Output = out.Bytes()
	return answer, err
}

// readAddresses reads only the addresses of a map, which is much quicker than preparing its streets for routing.
func readAddresses(ctx context.Context, path string) (*address.Index, error) {
	builder := address.NewBuilder()
	err := readFile(path, func(file *os.File) error { return osmfile.Read(ctx, file, osmfile.Options{}, builder.Visitor()) })
	if err != nil {
		return nil, mapFault(path, err)
	}
	return builder.Index(), nil
}

// locatePlace leaves coordinates that the list has as they are: someone chose them.
func locatePlace(index *address.Index, place fleet.Place) locatedPlace {
	p := locatedPlace{ID: place.Ref, Name: place.Name, Address: place.Address}
	switch {
	case place.Position != nil:
		p.Match, p.Lat, p.Lon, p.Reason = address.Exact, &place.Position.Lat, &place.Position.Lon, "The list gives its coordinates."
		return p
	case place.Address == "":
		p.Match, p.Reason = address.None, "The row has no address."
		return p
	}
	result := index.Find(place.Address)
	p.Match, p.Doubt, p.Reason = result.Match, result.Doubt, result.Reason()
	if result.Match == address.None {
		return p
	}
	best := result.Candidates[0]
	p.Found, p.Lat, p.Lon = best.Label, new(best.Point.Lat()), new(best.Point.Lon())
	if result.Match == address.Doubtful {
		for _, c := range result.Candidates {
			p.Candidates = append(p.Candidates, locatedGuess{c.Label, c.Point.Lat(), c.Point.Lon()})
		}
	}
	return p
}

func (l located) summary() string {
	count := map[address.Match]int{}
	for _, p := range l.Places {
		count[p.Match]++
	}
	return fmt.Sprintf("%s: %s exact, %s doubtful, %s not found. Map data %s.", words.Plural(len(l.Places), "place"),
		words.Count(count[address.Exact]), words.Count(count[address.Doubtful]), words.Count(count[address.None]), l.Credit)
}

func (l located) writeText(out io.Writer) error {
	oneLine := func(text string) string { return strings.Join(strings.Fields(printable(text)), " ") }
	columns := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	fmt.Fprintln(columns, "Id\tMatch\tPosition\tAddress")
	for _, p := range l.Places {
		position := ""
		if p.Lat != nil {
			position = fmt.Sprintf("%.6f, %.6f", *p.Lat, *p.Lon)
		}
		fmt.Fprintf(columns, "%s\t%s\t%s\t%s\n", oneLine(p.ID), p.Match, position, oneLine(p.Address))
		if p.Reason != "" {
			fmt.Fprintf(columns, "\t\t\t  %s\n", p.Reason)
		}
		for _, guess := range p.Candidates {
			fmt.Fprintf(columns, "\t\t%.6f, %.6f\t  Perhaps %s\n", guess.Lat, guess.Lon, oneLine(guess.Address))
		}
	}
	fmt.Fprintf(columns, "\n%s\n", l.summary())
	return columns.Flush()
}

func (l located) writeTable(table sheet.Writer) error {
	table.Write(sheet.Texts("id", "name", "address", "match", "lat", "lon", "found", "reason")...)
	for _, p := range l.Places {
		var lat, lon sheet.Cell
		if p.Lat != nil {
			lat, lon = sheet.Float(*p.Lat), sheet.Float(*p.Lon)
		}
		table.Write(append(sheet.Texts(p.ID, p.Name, p.Address, string(p.Match)), lat, lon, sheet.Text(p.Found), sheet.Text(p.Reason))...)
	}
	return table.Close()
}
