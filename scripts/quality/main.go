// Quality runs a folder of benchmark cases, and prints Fleetplan's columns of the table in docs/benchmarks.md.
package main

import (
	"context"
	"encoding/csv"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/sync/errgroup"
)

const exitInvalidPlan = 3

// A benchCase is a row of cases.csv, by its headers.
type benchCase map[string]string

type runner struct {
	program, suites string
	seeds, jobs     int
	dir, scratch    string
}

func main() {
	var r runner
	flag.StringVar(&r.program, "program", "bin/fleetplan", "the `binary` to measure")
	flag.StringVar(&r.suites, "suites", "", "run only these `suites`, parted by commas")
	flag.IntVar(&r.seeds, "seeds", 3, "run hvt-plus with the seeds 1 to `N`")
	flag.IntVar(&r.jobs, "jobs", 2, "run `N` searches at once, each on one thread")
	flag.Parse()
	if r.dir = flag.Arg(0); r.dir == "" || r.seeds < 1 || r.jobs < 1 {
		fmt.Fprintln(os.Stderr, "Name the folder that holds cases.csv: make bench-quality CASES=DIR. Flags, in ARGS:")
		flag.PrintDefaults()
		os.Exit(2)
	}
	if err := r.table(context.Background(), os.Stdout); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func (r runner) table(ctx context.Context, w io.Writer) error {
	names, suites, err := r.readSuites()
	if err != nil {
		return err
	}
	if r.scratch, err = os.MkdirTemp("", "fleetplan-cases"); err != nil {
		return err
	}
	defer os.RemoveAll(r.scratch)

	fmt.Fprint(w, "| Suite | Cases | `hvt-plus` | `hvt` |\n|---|---|---|---|\n")
	for _, name := range names {
		plus, err := r.cell(ctx, suites[name], "hvt-plus", r.seeds)
		if err != nil {
			return err
		}
		plain, err := r.cell(ctx, suites[name], "hvt", 1)
		if err != nil {
			return err
		}
		fmt.Fprintf(w, "| `%s` | %d | %s | %s |\n", name, len(suites[name]), plus, plain)
	}
	return nil
}

func (r runner) readSuites() (names []string, suites map[string][]benchCase, err error) {
	path := filepath.Join(r.dir, "cases.csv")
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, nil, err
	}
	rows, err := csv.NewReader(strings.NewReader(string(text))).ReadAll()
	if err != nil {
		return nil, nil, fmt.Errorf("%s: %w", path, err)
	}
	suites = map[string][]benchCase{}
	for _, row := range rows[min(1, len(rows)):] {
		c := benchCase{}
		for i, header := range rows[0] {
			c[header] = row[i]
		}
		if suites[c["suite"]] == nil {
			names = append(names, c["suite"])
		}
		suites[c["suite"]] = append(suites[c["suite"]], c)
	}
	if r.suites == "" {
		return names, suites, nil
	}
	wanted := strings.Split(r.suites, ",")
	if i := slices.IndexFunc(wanted, func(name string) bool { return suites[name] == nil }); i >= 0 {
		return nil, nil, fmt.Errorf("%s has no suite %q, only %s", path, wanted[i], strings.Join(names, ", "))
	}
	return wanted, suites, nil
}

// cell returns the mean gap of the valid plans and, if some are invalid, the number of valid ones for a seed.
func (r runner) cell(ctx context.Context, cases []benchCase, algorithm string, seeds int) (string, error) {
	gaps := make(chan float64, len(cases)*seeds)
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(r.jobs)
	for _, c := range cases {
		file, err := r.fileOf(c["source"])
		if err != nil {
			return "", errors.Join(fmt.Errorf("case %s: %w", c["name"], err), group.Wait())
		}
		for seed := 1; seed <= seeds; seed++ {
			group.Go(func() error {
				gap, valid, err := r.solve(ctx, c, file, "--algorithm", algorithm, "--seed", strconv.Itoa(seed))
				if valid {
					gaps <- gap
				}
				return err
			})
		}
	}
	err := group.Wait()
	close(gaps)
	valid, sum := float64(len(gaps)), 0.0
	for gap := range gaps {
		sum += gap
	}
	mean := strings.NewReplacer("-0.00", "0.00", "-", "−", "NaN", "–").Replace(fmt.Sprintf("%.2f", sum/valid))
	if int(valid) < cap(gaps) {
		return fmt.Sprintf("%s (%.4g)", mean, valid/float64(seeds)), err
	}
	return mean, err
}

// solve returns by how many percent a plan is worse than the case's reference.
func (r runner) solve(ctx context.Context, c benchCase, file string, flags ...string) (gap float64, valid bool, err error) {
	reference, err := strconv.ParseFloat(c["reference"], 64)
	if err != nil || reference <= 0 {
		return 0, false, fmt.Errorf("case %s: the reference %q is not a number above 0", c["name"], c["reference"])
	}
	args := append([]string{"solve", file, "--format", "json", "--threads", "1", "--time", c["seconds"] + "s"}, flags...)
	for _, column := range []string{"vehicles", "dmax", "capacity", "objective", "rounding"} {
		if c[column] != "" {
			args = append(args, "--"+column, c[column])
		}
	}
	if c["use_all"] == "yes" {
		args = append(args, "--use-all-vehicles")
	}
	output, err := exec.CommandContext(ctx, r.program, args...).Output()
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		if exit.ExitCode() == exitInvalidPlan {
			return 0, false, nil
		}
		err = fmt.Errorf("%w: %s", err, exit.Stderr)
	}
	var plan struct{ Distance, Waiting float64 }
	if err == nil {
		err = json.Unmarshal(output, &plan)
	}
	if err != nil {
		return 0, false, fmt.Errorf("case %s: %w", c["name"], err)
	}
	if c["objective"] == "waiting" {
		return 100 * (plan.Waiting/reference - 1), true, nil
	}
	return 100 * (plan.Distance/reference - 1), true, nil
}
