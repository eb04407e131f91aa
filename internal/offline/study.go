package offline

import (
	"cmp"
	"context"
	"fmt"
	"runtime"
	"slices"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/planning"
	"github.com/fleetplan/fleetplan/internal/ranges"
	"github.com/fleetplan/fleetplan/internal/sheet"
	"github.com/fleetplan/fleetplan/internal/words"
)

// A StudyRequest is what the flags of study say. Its Time is that of the whole study.
type StudyRequest struct {
	Request
	Values  string // as for Sweep
	Reserve float64
}

// A studyRun plans the days of a list side by side.
type studyRun struct {
	StudyRequest
	dates []fleet.Date
	notes []fleet.Note // about the input

	mu      sync.Mutex // guards what follows
	reading reading
	study   fleet.Study
	plans   [][]studyPlan // by day and value, if the format needs them
	ended   int
}

// Study plans every date of a list at each of some values of Dmax, and says which is needed. If the context ends,
// it answers with the days that are finished. In all else it is like Sweep.
func Study(ctx context.Context, request StudyRequest, progress func(line string)) (Answer, error) {
	s := &studyRun{StudyRequest: request}
	if err := s.prepare(ctx); err != nil {
		return Answer{}, err
	}
	threads := cmp.Or(s.Threads, runtime.GOMAXPROCS(0))
	side := min(threads, len(s.dates))
	s.Threads = threads / side

	group, searching := errgroup.WithContext(ctx)
	group.SetLimit(side)
	for i := range s.dates {
		group.Go(func() error { return s.searchDay(searching, i, (len(s.dates)-i+side-1)/side, progress) })
	}
	if err := group.Wait(); err != nil && ctx.Err() == nil {
		return Answer{}, err
	}
	if s.ended < len(s.dates) {
		s.notes = append(s.notes, fleet.Note{Kind: "stopped", Message: fmt.Sprintf("The study was stopped after %d of %d days.", s.ended, len(s.dates))})
	}
	return s.answer()
}

// prepare reads every day once, so that a fault in the last shows before any search.
func (s *studyRun) prepare(ctx context.Context) (err error) {
	if s.dates, err = s.reading.dates(s.Request); err != nil {
		return err
	}
	if len(s.dates) > fleet.MaxStudyDays {
		return invalid("%s has stops on %s, and a study takes at most %d.", s.Day.Stops, words.Plural(len(s.dates), "day"), fleet.MaxStudyDays)
	}
	var spans []fleet.Metres
	for i := range s.dates {
		j, err := s.load(ctx, i)
		if err != nil {
			return err
		}
		s.Started = j.Started
		task := j.source.(day).task
		if i == 0 {
			if err := s.ask(task.Input); err != nil {
				return err
			}
		}
		s.addNotes(j.notes)
		s.study.Days = append(s.study.Days, fleet.StudyDay{Date: task.Input.Date, Stops: len(task.Input.Stops)})
		if s.Values == "" && slices.Contains(ranges.Sample(len(s.dates)), i) {
			span, err := ranges.Span(ctx, task, s.study.Question, s.Iterations)
			if spans = append(spans, span...); err != nil {
				return err
			}
		}
	}
	s.plans = make([][]studyPlan, len(s.dates))
	return s.readValues(spans)
}

func (s *studyRun) load(ctx context.Context, day int) (*job, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	request := s.Request
	request.Day.Date, request.reading = s.dates[day].String(), &s.reading
	return load(ctx, request)
}

// addNotes keeps the first note of each kind, and every warning once. That rows are for other days is no news here.
func (s *studyRun) addNotes(notes []fleet.Note) {
	earlier := s.notes
	for _, note := range notes {
		told := slices.ContainsFunc(earlier, func(n fleet.Note) bool {
			return n.Kind == note.Kind && (n.Kind != sheet.NoteDoubt || n.Message == note.Message)
		})
		if !told && note.Kind != "date" {
			s.notes = append(s.notes, note)
		}
	}
}

// ask finds the types that the flags name. One that the fleet lacks is like the type that it replaces, and replaces all of them.
func (s *studyRun) ask(in fleet.Input) (err error) {
	q := &s.study.Question
	s.study.Sample, q.Reserve = in, s.Reserve
	if s.Replaces != "" {
		old, err := typeNamed(in, "--replaces", s.Replaces)
		if err != nil {
			return err
		}
		q.Replaces = old.Name
		if _, owned := fleet.TypeNamed(fleet.TypesOf(in.Vehicles), s.Type); !owned {
			q.Type, q.Type.Name, q.Joining = old, s.Type, len(in.OfType(old.Name))
			s.notes = append(s.notes, fleet.Note{Kind: "type", Message: fmt.Sprintf("The fleet has no type %q, so it is taken to be like %s in all but its range.", s.Type, old.Name)})
			return nil
		}
	}
	if s.Type != "" {
		q.Type, err = typeNamed(in, "--type", s.Type)
	}
	if err == nil && s.Replaces != "" && q.Type.Name == q.Replaces {
		return invalid("--type and --replaces both name %s. Give two different types.", q.Replaces)
	}
	return err
}

func (s *studyRun) readValues(spans []fleet.Metres) error {
	unit := s.study.Sample.Depot.Unit
	if s.Values == "" {
		s.study.Values = ranges.Values(spans, s.study.Question, unit)
		return nil
	}
	values, err := planning.ParseValues(s.Values, unit.Size())
	if err != nil {
		return invalid("--dmax: %s.", err)
	}
	for _, value := range values {
		s.study.Values = append(s.study.Values, fleet.Metres(value))
	}
	if short := planning.ShortRanges(s.Values); short != "" {
		s.notes = append(s.notes, fleet.Note{Kind: "range", Message: short})
	}
	return nil
}

// searchDay takes an even part of the time that is left for this and the further rounds of days.
func (s *studyRun) searchDay(ctx context.Context, i, rounds int, progress func(line string)) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	j, err := s.load(ctx, i)
	if err != nil {
		return err
	}
	task, options := j.source.(day).task, j.options()
	if options.Time = share(options.Time, 0.98/float64(rounds)); options.Time != 0 {
		options.Time = max(options.Time, time.Millisecond)
	}
	found, err := ranges.Search(ctx, task, ranges.Request{Question: s.study.Question, Values: s.study.Values, Options: options})
	if err != nil {
		return err
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	s.study.Days[i].Findings = found
	if s.ended++; progress != nil {
		progress(fmt.Sprintf("%d of %s planned", s.ended, words.Plural(len(s.dates), "day")))
	}
	if s.Format == JSON {
		s.plans[i], err = s.wholePlans(task, s.study.Days[i])
	}
	return err
}

// typeNamed returns the type that a flag names.
func typeNamed(in fleet.Input, flag, name string) (fleet.VehicleType, error) {
	types := fleet.TypesOf(in.Vehicles)
	if kind, ok := fleet.TypeNamed(types, name); ok {
		return kind, nil
	}
	var names []string
	for _, kind := range types {
		names = append(names, fmt.Sprintf("%q", kind.Name))
	}
	return fleet.VehicleType{}, invalid("%s %q is not a type of the fleet. Its types are %s. A column \"type\" names them.", flag, name, words.Some(names))
}
