// Package filelock tells a file that a running program is using from one that a killed program has left.
package filelock

import "errors"

// ErrHeld is the error of Try while another open file has the lock. Any other means that the file system has no locks.
var ErrHeld = errors.New("another program is using it")
