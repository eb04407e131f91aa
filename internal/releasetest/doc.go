// Package releasetest holds two promises to the users of a release: its data opens whole, and programs written
// against it keep working. Each folder of testdata is the record of one release, written by TestRecordARelease.
//
// The tests use the built program from outside, by its commands and over HTTP, so that no refactoring changes them.
package releasetest
