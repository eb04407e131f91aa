// Package planner decides which vehicle serves which stops, and in what order.
//
// Describe the work as a [Problem] and call [Solve]. [Evaluate] judges any routes, found or made by hand.
// [Sweep] plans one problem at several values of Dmax, the longest distance that a vehicle may drive.
//
// A problem needs only stops, distances and vehicles. Every other rule is off while its field is zero: hours and breaks,
// reloads, further kinds of load, pickups, several windows, skills, priorities, usual vehicles, further depots,
// and vehicles that are already [Underway]. They work in any mix.
//
// Distances may be asymmetric, may break the triangle inequality and may lack roads. All quantities are
// whole numbers in units of the caller's choice. The package uses only the standard library.
package planner
