// Package views draws pages, maps and charts from ready values. It does no I/O.
//
// A page is a component that wraps its content in Layout and builds it from the shared components: PageHeader,
// Card, Table, Input and so on. The stylesheet styles these by class, since the content security policy forbids
// inline styles.
//
// It is part of the application and not meant for importers: any release may change it.
package views
