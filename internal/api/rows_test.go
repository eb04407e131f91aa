package api_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"testing"

	"github.com/fleetplan/fleetplan/internal/api"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/imports"
	"github.com/fleetplan/fleetplan/internal/sheet"
)

// The reader of files passes over rows that look like titles, units, totals or remarks. An item is never one of those.
func FuzzNoItemOfAnArrayIsLost(f *testing.F) {
	for _, seed := range []string{
		`[{"id": "A"}]`,
		`[{"id": "id", "name": "name"}, {"id": "kg", "name": "min"}, {"id": "B", "name": "Farm"}]`,
		`[{"id": "A", "name": "x", "load": 1}, {"id": "B", "name": "y", "load": 2}, {"id": "Total", "load": 3}]`,
		`[{"id": "A", "name": "x", "load": 1}, {"id": "B", "name": "y", "load": 2}, {"id": "# see below"}]`,
		`[{"id": "a;b;c;d", "note": "\"\r\n"}, {"id": "=1"}]`,
		`[{"id": "A", "load": 1e999}]`, `[null]`, `null`, `[{`,
	} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, body []byte) {
		request, err := api.FromArray(imports.Request{Kind: imports.Orders, Content: body})
		var list sheet.StopList
		if err == nil {
			list, err = sheet.ReadStops("", bytes.NewReader(request.Content), sheet.ListOptions{Decimal: request.Decimal, Orders: true})
		}
		if _, refused := errors.AsType[fleet.Invalid](err); refused {
			return
		}
		var items []any
		if err := errors.Join(err, json.Unmarshal(body, &items)); err != nil || len(list.Stops) != len(items) {
			t.Errorf("%d items gave %d stops (%v) from:\n%s", len(items), len(list.Stops), err, request.Content)
		}
	})
}
