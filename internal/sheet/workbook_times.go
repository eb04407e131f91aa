package sheet

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"time"
)

const secondsPerDay = 24 * 3600

// epoch returns the workbook's day zero.
func (b *workbook) epoch() time.Time {
	if b.mac {
		return time.Date(1904, time.January, 1, 0, 0, 0, 0, time.UTC)
	}
	return time.Date(1899, time.December, 30, 0, 0, 0, 0, time.UTC)
}

// moment writes a count of days as a date, a time or both.
func (b *workbook) moment(days float64, style cellStyle) string {
	seconds := int64(math.Round(days * secondsPerDay))
	if days < 1 || !style.date && days < 366 {
		return elapsedText(seconds)
	}
	moment := time.Unix(b.epoch().Unix()+seconds, 0).UTC()
	if (!style.time || style.either) && seconds%secondsPerDay == 0 {
		return moment.Format(time.DateOnly)
	}
	return moment.Format(time.DateTime)
}

func elapsedText(seconds int64) string {
	return fmt.Sprintf("%02d:%02d:%02d", seconds/3600, seconds/60%60, seconds%60)
}

var (
	isoMoment = regexp.MustCompile(`^(\d{4}-\d\d-\d\d)?T?(?:(\d\d):(\d\d)(?::(\d\d(?:\.\d+)?))?)?Z?$`)
	isoSpan   = regexp.MustCompile(`^P(?:(\d{1,4})D)?(?:T(?:(\d{1,6})H)?(?:(\d{1,6})M)?(?:(\d{1,9}(?:\.\d+)?)S)?)?$`)
)

// isoCell reads a date, a time or a length of time as a Strict workbook writes it. Its seconds carry the noise of
// the number that Excel had: ten o'clock is 09:59:59.99999999999360375.
func (b *workbook) isoCell(stored string, style cellStyle) Cell {
	if parts := isoSpan.FindStringSubmatch(stored); parts != nil {
		return Text(elapsedText(int64(atoi(parts[1]))*secondsPerDay + secondsOf(parts[2], parts[3], parts[4])))
	}
	parts := isoMoment.FindStringSubmatch(stored)
	if parts == nil || parts[1]+parts[2] == "" {
		return Text(stored)
	}
	seconds := secondsOf(parts[2], parts[3], parts[4])
	if parts[1] == "" {
		return Text(elapsedText(seconds))
	}
	date, err := time.Parse(time.DateOnly, parts[1])
	if err != nil {
		return Text(stored)
	}
	days := (date.Unix() - b.epoch().Unix()) / secondsPerDay
	switch {
	case days <= 2 && parts[2] != "" && !style.elapsed: // a bare time, which programs put on various first days
		return Text(elapsedText(seconds))
	case days < 0:
		return Text(parts[1])
	}
	style.date = style.date || !style.time
	return Text(b.moment(float64(days)+float64(seconds)/secondsPerDay, style))
}

func secondsOf(hours, minutes, seconds string) int64 {
	fraction, _ := strconv.ParseFloat(seconds, 64) // a pattern has checked it, and none is zero
	return int64(atoi(hours))*3600 + int64(atoi(minutes))*60 + int64(math.Round(fraction))
}
