package streets_test

import "syscall"

// usage is the process's time on all cores, which other work disturbs less than the clock's, and the most memory it has held.
func usage() (cpuSeconds, peakMB float64) {
	var u syscall.Rusage
	_ = syscall.Getrusage(syscall.RUSAGE_SELF, &u) // it fails only for a bad argument
	return float64(u.Utime.Nano()+u.Stime.Nano()) / 1e9, float64(u.Maxrss) * 1024 / 1e6
}
