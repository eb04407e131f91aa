package export

import (
	"cmp"
	"encoding/xml"
	"fmt"
	"io"
	"strconv"
	"strings"
	"time"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// The fields of these types are in the order that the schema of GPX 1.1 demands.
type (
	gpxFile struct {
		XMLName     xml.Name   `xml:"http://www.topografix.com/GPX/1/1 gpx"`
		Version     string     `xml:"version,attr"`
		Creator     string     `xml:"creator,attr"`
		Name        string     `xml:"metadata>name"`
		Description string     `xml:"metadata>desc,omitempty"`
		Routes      []gpxRoute `xml:"rte"`
	}
	gpxRoute struct {
		Name        string     `xml:"name"`
		Description string     `xml:"desc"`
		Number      int        `xml:"number"`
		Points      []gpxPoint `xml:"rtept"`
	}
	gpxPoint struct {
		Lat         string `xml:"lat,attr"`
		Lon         string `xml:"lon,attr"`
		Time        string `xml:"time,omitempty"`
		Name        string `xml:"name"`
		Comment     string `xml:"cmt,omitempty"`
		Description string `xml:"desc,omitempty"`
	}
)

// GPX writes a GPX 1.1 route for each vehicle, for a navigation device to follow.
// A stop without coordinates is left out, and named in its route's description. The file's own names the
// stops that are on no route: as waypoints, a device would offer to drive there.
func (r Routes) GPX(w io.Writer) error {
	if !r.hasPositions() {
		return errNoPositions()
	}
	file := gpxFile{Version: "1.1", Creator: "Fleetplan", Name: strings.TrimSpace(r.Input.Depot.Label() + " " + r.Input.Date.String())}
	if r.Result.Estimated {
		file.Description = EstimateWarning
	}
	if left := r.Result.Unserved; len(left) > 0 {
		names := each(left, func(u fleet.Unserved) string { return fleet.Place{Ref: u.Stop.ID, Name: u.Stop.Name}.Mention() })
		file.Description = strings.TrimSpace(file.Description + " Left out of every route: " + strings.Join(names, ", ") + ".")
	}
	for _, route := range r.Result.Routes {
		file.Routes = append(file.Routes, gpxRoute{
			Name:        route.Vehicle.Name,
			Description: r.describe(route),
			Number:      route.Index + 1,
			Points:      each(r.mapped(route), newGPXPoint),
		})
	}
	text, err := xml.MarshalIndent(file, "", "  ")
	if err != nil {
		return err
	}
	_, err = fmt.Fprintf(w, "%s%s\n", xml.Header, text)
	return err
}

func (r Routes) describe(route fleet.Route) string {
	unit := unitOf(r.Input)
	text := fmt.Sprintf("%s %s.", unit.Exact(route.Distance), unit)
	if r.Result.Estimated {
		text += " " + EstimateWarning
	}
	if ids := unmapped(route); len(ids) > 0 {
		text += " Also on this route, without coordinates: " + strings.Join(ids, ", ") + "."
	}
	return text
}

func newGPXPoint(p waypoint) gpxPoint {
	point := gpxPoint{
		// GPX has no exponents, which the encoder would write for a place close to the Greenwich meridian.
		Lat:         strconv.FormatFloat(p.Stop.Position.Lat, 'f', -1, 64),
		Lon:         strconv.FormatFloat(p.Stop.Position.Lon, 'f', -1, 64),
		Name:        p.Stop.Label(),
		Comment:     p.Stop.Note,
		Description: p.Stop.Address,
	}
	if !p.isDepot {
		point.Name = fmt.Sprintf("%d. %s", p.sequence, point.Name)
	}
	if at := cmp.Or(p.Arrival, p.Departure); !at.IsZero() {
		point.Time = at.UTC().Format(time.RFC3339)
	}
	return point
}
