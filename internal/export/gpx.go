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
		XMLName     xml.Name      `xml:"http://www.topografix.com/GPX/1/1 gpx"`
		Version     string        `xml:"version,attr"`
		Creator     string        `xml:"creator,attr"`
		Name        string        `xml:"metadata>name"`
		Description string        `xml:"metadata>desc,omitempty"`
		Copyright   *gpxCopyright `xml:"metadata>copyright"`
		Routes      []gpxRoute    `xml:"rte"`
		Tracks      []gpxTrack    `xml:"trk"`
	}
	gpxCopyright struct {
		Author  string `xml:"author,attr"`
		License string `xml:"license"`
	}
	gpxTrack struct {
		Name   string     `xml:"name"`
		Number int        `xml:"number"`
		Points []gpxPoint `xml:"trkseg>trkpt"`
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
		Name        string `xml:"name,omitempty"`
		Comment     string `xml:"cmt,omitempty"`
		Description string `xml:"desc,omitempty"`
	}
)

// GPX writes a GPX 1.1 route for each vehicle, for a navigation device to follow, and with an atlas a track along the streets.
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
		names := each(left, func(u fleet.Unserved) string { return u.Stop.Mention() })
		file.Description = strings.TrimSpace(file.Description + " Left out of every route: " + strings.Join(names, ", ") + ".")
	}
	for _, route := range r.Result.Routes {
		file.Routes = append(file.Routes, gpxRoute{
			Name:        route.Vehicle.Name,
			Description: r.describe(route),
			Number:      route.Index + 1,
			Points:      each(r.mapped(route), newGPXPoint),
		})
		if r.Atlas != nil {
			file.Tracks = append(file.Tracks, gpxTrack{route.Vehicle.Name, route.Index + 1, each(r.line(route), gpxPointAt)})
			file.Copyright = &gpxCopyright{"OpenStreetMap contributors", "https://www.openstreetmap.org/copyright"}
		}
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

// gpxPointAt writes no exponent, which GPX lacks and the encoder would use close to the Greenwich meridian.
func gpxPointAt(p fleet.Position) gpxPoint {
	return gpxPoint{Lat: strconv.FormatFloat(p.Lat, 'f', -1, 64), Lon: strconv.FormatFloat(p.Lon, 'f', -1, 64)}
}

func newGPXPoint(p waypoint) gpxPoint {
	point := gpxPointAt(*p.Stop.Position)
	point.Name, point.Comment, point.Description = p.Stop.Label(), p.Stop.Note, p.Stop.Address
	if !p.IsDepot {
		point.Name = fmt.Sprintf("%d. %s", p.sequence, point.Name)
	}
	if p.cancelled {
		point.Name += " (cancelled)"
	}
	if p.IsReload {
		point.Comment = "Reload."
	}
	if len(p.Breaks) > 0 {
		point.Comment = strings.TrimSpace(point.Comment + " Break " + breaks(p.Breaks) + ".")
	}
	if at := cmp.Or(p.Arrival, p.Departure); !at.IsZero() {
		point.Time = at.UTC().Format(time.RFC3339)
	}
	return point
}
