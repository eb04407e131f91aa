// Package systemtest has the tests of the project as a whole: the direction of its imports,
// its installation, a random working week, and the speed of its pages on a year of history.
package systemtest
