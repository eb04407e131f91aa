// Package views draws pages from ready values. It does no I/O.
//
// A page wraps its content in ui.Layout and builds it from the components of package ui. The stylesheet styles these
// by class, since the content security policy forbids inline styles.
//
// It is part of the application and not meant for importers: any release may change it.
package views
