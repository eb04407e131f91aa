// Package roads selects the distances between a day's places, estimates those that are missing, and reports on
// their health. They come from a file (package matrixfile) or a Router.
package roads
