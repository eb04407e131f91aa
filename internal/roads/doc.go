// Package roads gets the distances between places, from a file, a road router or the straight line,
// and reports on their health.
package roads
