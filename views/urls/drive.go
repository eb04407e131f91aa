package urls

// DriveWorker is the script that lets a driver's page open without a signal. A worker serves only paths beside its own.
const DriveWorker = "/drive/worker.js"

// DriveMarks takes the marks of the driver's link with this path.
func DriveMarks(link string) string { return link + "/marks" }

// DriveDistance takes how far the link's vehicle drove.
func DriveDistance(link string) string { return link + "/distance" }

// DriveNoted takes the driver's word that they have read what changed.
func DriveNoted(link string) string { return link + "/noted" }
