package web_test

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"

	"github.com/fleetplan/fleetplan/internal/browsertest"
	"github.com/fleetplan/fleetplan/internal/dbtest"
	"github.com/fleetplan/fleetplan/views/urls"
)

// printedPages prints the page to a PDF, and returns the text that Poppler finds on each of its pages.
func printedPages(t *testing.T, b *browsertest.Browser, name string, paper chromedp.PaperSize) []string {
	t.Helper()
	pdf := browsertest.Run(b, chromedp.PrintToPDF(chromedp.PDFPaper(paper)))
	if dir := os.Getenv("FLEETPLAN_SHOTS"); dir != "" {
		if err := os.WriteFile(filepath.Join(dir, name+".pdf"), pdf, 0o600); err != nil {
			t.Fatal(err)
		}
	}
	cmd := exec.CommandContext(t.Context(), "pdftotext", "-layout", "-", "-")
	cmd.Stdin = bytes.NewReader(pdf)
	return strings.Split(strings.TrimSuffix(string(succeeded(cmd.Output())(t)), "\f"), "\f")
}

func TestADispatcherPublishesPrintsTheSheetsAndSendsALink(t *testing.T) {
	t.Parallel()
	app := twoDepotsReported(t)
	dbtest.Exec(t, app.DB, `
		update depots set speed_kmh = 40, address = 'Dock Road 1, Riverton';
		insert into customers (depot_id, ref, name, address, lat, lon)
			select 1, 'C' || n, 'Shop ' || n, 'Mill Street ' || n || ', Riverton', 50 + 0.05 * sin(n / 6.0), 4 + 0.08 * cos(n / 6.0) from generate_series(5, 32) n;
		insert into orders (day_id, customer_id, load, service_s) select 1, id, 1e6, 300 from customers where id > 5;
		update orders set note = 'Ring twice, and leave the crates behind the blue gate if nobody answers' where id % 7 = 0;
		update orders set window_from = 9 * 3600, window_to = 11 * 3600 where id % 5 = 0`)
	var long []string
	for n := 5; n <= 32; n++ {
		long = append(long, fmt.Sprint("C", n))
	}
	id := routedPlan(t, app, 1, strings.Join(long, " "), "C1 C2 C3 C4")

	b := browsertest.Open(t, app.URL)
	look := func(name string) {
		t.Helper()
		b.CheckAccessibility()
		b.CheckFitsPhone()
		b.Screenshot(name)
	}
	b.Visit(urls.Plan(id))
	b.Press("More")
	b.Press("Publish")
	look("publish")
	b.Press("Publish anyway")
	b.Visit(urls.PlanRoute(id, 1))
	browsertest.Eval[bool](b, `document.querySelector("#route-2 .menu").open = true`)
	b.WaitText("GPX for navigation")
	look("published")

	b.Press("Driver sheets")
	look("sheets")
	for name, paper := range map[string]chromedp.PaperSize{"a4": chromedp.PaperA4, "letter": chromedp.PaperLetter} {
		pages := printedPages(t, b, name, paper)
		if len(pages) != 3 || !strings.Contains(pages[1], "Page 2 of 3") {
			t.Fatalf("%s: got %d pages, want two numbered ones for Van 1 and one for Van 2", name, len(pages))
		}
		for i, van := range append(slices.Repeat([]string{"Van 1"}, len(pages)-1), "Van 2") {
			if !strings.Contains(pages[i], van+" · Mon 2 Mar 2026") || !strings.Contains(pages[i], "Done") || strings.Contains(pages[i], "Driver sheets") {
				t.Errorf("%s: page %d should be headed %s, as wide as the paper, and hold nothing else:\n%s", name, i+1, van, pages[i])
			}
		}
		if stops := strings.Count(strings.Join(pages, ""), "Mill Street"); stops != len(long) {
			t.Errorf("%s: %d of Van 1's %d stops were printed", name, stops, len(long))
		}
	}

	b.Press("Drivers’ links")
	b.Press("Make links for all")
	b.Press("Copy")
	b.WaitUntil(`document.querySelector("[data-copy]").innerText.trim() !== "Copy"`)
	look("links")
	b.Visit(strings.TrimPrefix(browsertest.Eval[string](b, `document.querySelector(".made-links input").value`), app.URL))
	b.Resize(390, 844)
	b.WaitText("Ring twice")
	look("drive")

	b.Visit(urls.Sheet(id, 1))
	b.WaitFor(".sheet .qr-code")
	look("sheet-with-code")
	if pages := printedPages(t, b, "code", chromedp.PaperA4); len(pages) != 1 || !strings.Contains(pages[0], "Scan to") {
		t.Errorf("a sheet with a code is printed as %q", pages)
	}

	b.Visit(reportedWeek)
	look("report")
}
