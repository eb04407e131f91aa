package releasetest

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"encoding/xml"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
	"golang.org/x/net/html"

	"github.com/fleetplan/fleetplan/internal/apptest"
)

// An object is a JSON object, a row of a table by its headers, or an XML element.
type object = map[string]any

// contentOf returns an API answer or an export as a JSON value, and nil for a page or a picture.
func contentOf(t *testing.T, answer *apptest.Page) (content any) {
	t.Helper()
	switch kind := answer.Header.Get("Content-Type"); {
	case strings.Contains(kind, "json"):
		must(t, json.Unmarshal(answer.Body, &content))
	case strings.Contains(kind, "csv"):
		content = byHeader(csvRows(t, answer.Body))
	case strings.Contains(kind, "spreadsheet"):
		content = workbook(t, answer.Body)
	case strings.Contains(kind, "gpx"):
		var gpx element
		must(t, xml.Unmarshal(answer.Body, &gpx))
		content = gpx.object()
	}
	return content
}

func csvRows(t *testing.T, file []byte) [][]string {
	t.Helper()
	file = bytes.TrimPrefix(file, []byte("\uFEFF"))
	reader := csv.NewReader(bytes.NewReader(file))
	if header, _, _ := bytes.Cut(file, []byte("\n")); bytes.Contains(header, []byte(";")) {
		reader.Comma = ';'
	}
	rows, err := reader.ReadAll()
	must(t, err)
	return rows
}

var dateOrTime = regexp.MustCompile(`^(\d{4}-\d\d-\d\d|\d\d:\d\d)`)

func workbook(t *testing.T, file []byte) object {
	t.Helper()
	book, err := excelize.OpenReader(bytes.NewReader(file))
	must(t, err)
	defer book.Close()
	sheets := object{}
	for _, name := range book.GetSheetList() {
		rows, err := book.GetRows(name, excelize.Options{RawCellValue: true})
		must(t, err)
		shown, err := book.GetRows(name)
		must(t, err)
		for i, row := range shown {
			for j, text := range row {
				if dateOrTime.MatchString(text) { // the same whether it is stored as text or as a count of days
					rows[i][j] = text
				}
			}
		}
		sheets[name] = byHeader(rows)
	}
	return sheets
}

func byHeader(rows [][]string) []any {
	table := []any{}
	for _, cells := range rows[min(1, len(rows)):] {
		row := object{}
		for i, header := range rows[0] {
			row[header] = ""
			if i < len(cells) {
				row[header] = cells[i]
			}
		}
		table = append(table, row)
	}
	return table
}

type element struct {
	XMLName    xml.Name
	Attributes []xml.Attr `xml:",any,attr"`
	Text       string     `xml:",chardata"`
	Children   []element  `xml:",any"`
}

func (e element) object() object {
	o := object{}
	if text := strings.TrimSpace(e.Text); text != "" {
		o["text"] = text
	}
	for _, attribute := range e.Attributes {
		o[attribute.Name.Local] = attribute.Value
	}
	for _, child := range e.Children {
		siblings, _ := o[child.XMLName.Local].([]any)
		o[child.XMLName.Local] = append(siblings, child.object())
	}
	return o
}

// losses lists what an old value has and a new one lacks. An object may gain members; nothing else may change.
func losses(place string, was, is any) (lost []string) {
	oldObject, wasObject := was.(object)
	newObject, isObject := is.(object)
	oldList, wasList := was.([]any)
	newList, isList := is.([]any)
	switch {
	case wasObject && isObject:
		for _, name := range slices.Sorted(maps.Keys(oldObject)) {
			if member, kept := newObject[name]; kept {
				lost = append(lost, losses(place+"."+name, oldObject[name], member)...)
			} else {
				lost = append(lost, fmt.Sprintf("%s.%s is gone", place, name))
			}
		}
	case wasList && isList && len(oldList) == len(newList):
		for i := range oldList {
			lost = append(lost, losses(fmt.Sprintf("%s[%d]", place, i), oldList[i], newList[i])...)
		}
	case compact(was) != compact(is):
		lost = append(lost, fmt.Sprintf("%s was %s and is %s", place, compact(was), compact(is)))
	}
	return lost
}

func compact(value any) string {
	text, _ := json.Marshal(value) // It came from JSON.
	return string(text)
}

// wordsOf returns what a person reads on a page or a picture, fields included, without the navigation.
func wordsOf(page *apptest.Page) string {
	var words []string
	for node := range page.Find("main").AddSelection(page.Find("body")).Get(0).Descendants() {
		if node.Type == html.TextNode {
			words = append(words, strings.Fields(node.Data)...)
		}
	}
	for _, field := range page.Find("main input[value]:not([type=hidden]):not([type=checkbox]):not([type=radio])").EachIter() {
		words = append(words, strings.Fields(field.AttrOr("value", ""))...)
	}
	return strings.Join(words, " ")
}

// states reports whether a text has a fact, and not just as a part of a longer word or number.
func states(text, fact string) bool {
	return strings.Contains(text, fact) && regexp.MustCompile(`(^|[^\pL\d.])`+regexp.QuoteMeta(fact)+`($|[^\pL\d])`).MatchString(text)
}

func TestOnlyAdditionsAreNoLoss(t *testing.T) {
	const was = `{"id": "0012", "dmax": null, "stops": [{"leg": 1.5}]}`
	for is, want := range map[string]string{
		`{"id": "0012", "dmax": null, "stops": [{"leg": 1.5, "phone": ""}], "new": 1}`: "",
		`{"id": "0012", "stops": [{"leg": 1.5}]}`:                                      ".dmax is gone",
		`{"id": 12, "dmax": null, "stops": [{"leg": 1.5}]}`:                            `.id was "0012" and is 12`,
		`{"id": "0012", "dmax": null, "stops": [{"leg": 1.6}]}`:                        ".stops[0].leg was 1.5 and is 1.6",
		`{"id": "0012", "dmax": null, "stops": []}`:                                    `.stops was [{"leg":1.5}] and is []`,
	} {
		var before, after any
		must(t, json.Unmarshal([]byte(was), &before))
		must(t, json.Unmarshal([]byte(is), &after))
		if got := strings.Join(losses("", before, after), "\n"); got != want {
			t.Errorf("%s: got %q, want %q", is, got, want)
		}
	}
	if text := "Van 12 drives 13.5 km."; states(text, "Van 1") || states(text, "3.5 km") || states(text, "5 km") || !states(text, "13.5 km") {
		t.Errorf("a part of %q passes for a fact, or the whole does not", text)
	}
}
