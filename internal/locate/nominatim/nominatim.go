// Package nominatim asks a Nominatim-compatible server for addresses. Its callers keep to the server's rate.
package nominatim

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"net/http"
	"net/url"
	"strings"
	"time"

	"github.com/paulmach/orb"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/locate"
	"github.com/fleetplan/fleetplan/internal/streets/address"
)

const (
	timeout  = 15 * time.Second
	maxReply = 1 << 20
	maxHits  = 5
)

// client follows no redirect: customers' addresses go to the server that the operator named, and nowhere else.
var client = &http.Client{CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse }}

type place struct {
	Lat, Lon    json.Number
	DisplayName string `json:"display_name"`
	Address     struct {
		HouseNumber                               string `json:"house_number"`
		Road, Pedestrian, Postcode                string
		Village, Town, City, Municipality, Hamlet string
		State, Country                            string
	}
}

// Search returns the places that a server finds for an address, the best first. The server's URL may have a path, and a
// query with a key. A failure is a fleet.Busy, which is fit to show and holds neither the address nor the URL.
func Search(ctx context.Context, server url.URL, text string) ([]locate.Hit, error) {
	query := server.Query()
	query.Set("q", strings.Join(strings.Fields(strings.ReplaceAll(text, "\n", ", ")), " "))
	query.Set("format", "json")
	query.Set("addressdetails", "1")
	query.Set("limit", fmt.Sprint(maxHits))
	server.RawQuery = query.Encode()

	limited, cancel := context.WithTimeout(ctx, timeout)
	defer cancel()
	request, err := http.NewRequestWithContext(limited, http.MethodGet, server.JoinPath("search").String(), nil)
	if err != nil {
		return nil, fleet.Busy("The address server's URL is not valid. Ask the operator to correct it.")
	}
	request.Header.Set("User-Agent", "Fleetplan")
	response, err := client.Do(request)
	if err != nil {
		return nil, cmp.Or(ctx.Err(), error(fleet.Busy("The address server did not answer.")))
	}
	defer response.Body.Close()
	if response.StatusCode != http.StatusOK {
		return nil, fleet.Busy(fmt.Sprintf("The address server answered with HTTP status %d.", response.StatusCode))
	}
	var places []place
	if json.NewDecoder(io.LimitReader(response.Body, maxReply)).Decode(&places) != nil {
		return nil, fleet.Busy("The address server's reply is not Nominatim's. Ask the operator to check its URL.")
	}
	hits := []locate.Hit{}
	for _, p := range places {
		if hit, ok := p.hit(); ok && len(hits) < maxHits {
			hits = append(hits, hit)
		}
	}
	return hits, nil
}

func (p place) hit() (locate.Hit, bool) {
	lat, latErr := p.Lat.Float64()
	lon, lonErr := p.Lon.Float64()
	a := p.Address
	house := address.House{
		Point: orb.Point{lon, lat}, Street: cmp.Or(a.Road, a.Pedestrian), Number: a.HouseNumber, Postcode: a.Postcode,
		Town: cmp.Or(a.Village, a.Town, a.City, a.Municipality, a.Hamlet), Regions: []string{a.State, a.Country},
	}
	return locate.Hit{House: house, Label: p.DisplayName}, latErr == nil && lonErr == nil && math.Abs(lat) <= 90 && math.Abs(lon) <= 180
}
