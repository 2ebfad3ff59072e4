package dta

import (
	"bufio"
	"context"
	"errors"
	"io"
	"math"
	"slices"

	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store/memory"
)

// cursor reads a file from front to back. It keeps its first error, after which every read gives a
// zero value, so that a run of reads needs one check.
type cursor struct {
	ctx       context.Context
	source    io.ReaderAt
	size      int64
	fileName  string
	bigEndian bool

	part     string // what is being read, for messages
	position int64
	buffered *bufio.Reader
	scratch  []byte
	err      error
}

func newCursor(ctx context.Context, source io.ReaderAt, size int64, fileName string) *cursor {
	c := &cursor{ctx: ctx, source: source, size: max(size, 0), fileName: fileName, part: "header"}
	c.seek(0)
	return c
}

func (c *cursor) seek(position int64) {
	c.position = position
	c.buffered = bufio.NewReaderSize(io.NewSectionReader(c.source, position, c.size-position), 32<<10)
}

// more reports whether reading can go on.
func (c *cursor) more() bool { return c.err == nil && c.position < c.size }

// expectRoom reports whether the rest of the file can hold count items of the given size, and
// fails if not. Whatever a file claims passes through here before it is allocated.
func (c *cursor) expectRoom(count uint64, size int) bool {
	if size > 0 && count > uint64(c.size-c.position)/uint64(size) {
		c.endsEarly()
	}
	return c.err == nil
}

// take returns the next n bytes, which are valid until the next read, or nil after a failure.
func (c *cursor) take(n uint64) []byte {
	if c.fail(c.ctx.Err()); !c.expectRoom(n, 1) {
		return nil
	}
	if n > math.MaxInt32 {
		c.damaged("an item claims %d bytes, more than the format allows", n)
		return nil
	}
	if n > uint64(cap(c.scratch)) {
		if c.fail(memory.Check(2*float64(n), float64(n))); c.err != nil { // a text is copied from here
			return nil
		}
	}
	c.scratch = slices.Grow(c.scratch[:0], int(n))[:n]
	if _, err := io.ReadFull(c.buffered, c.scratch); err != nil {
		c.unreadable(err)
		return nil
	}
	c.position += int64(n)
	return c.scratch
}

// peek returns up to n bytes without moving past them.
func (c *cursor) peek(n int) []byte {
	if c.err != nil {
		return nil
	}
	ahead, err := c.buffered.Peek(int(min(int64(n), c.size-c.position)))
	if err != nil {
		c.unreadable(err)
	}
	return ahead
}

// unsigned reads an integer of the given size.
func (c *cursor) unsigned(size int) uint64 { return c.decode(c.take(uint64(size))) }

// decode returns the unsigned integer that field holds in the file's byte order.
func (c *cursor) decode(field []byte) uint64 {
	var x uint64
	for i, b := range field {
		if c.bigEndian {
			x = x<<8 | uint64(b)
		} else {
			x |= uint64(b) << (8 * i)
		}
	}
	return x
}

// accept moves past the marker if it comes next. A file that ends within it ends early.
func (c *cursor) accept(marker string) bool {
	ahead := c.peek(len(marker))
	return string(ahead) == marker[:len(ahead)] && c.take(uint64(len(marker))) != nil
}

// expect moves past the marker, which must come next.
func (c *cursor) expect(marker string) {
	if !c.accept(marker) {
		c.damaged("%s is not at byte %d, where it belongs", marker, c.position)
	}
}

func (c *cursor) fail(err error) {
	if c.err == nil {
		c.err = err
	}
}

func (c *cursor) notStata() *rc.Error {
	return rc.New(rc.NotStataFormat, "file %s not Stata format", c.fileName)
}

func (c *cursor) endsEarly() {
	c.fail(c.notStata().
		Advise("The file ends early, after %d bytes, in its %s.", c.size, c.part).
		Advise("It was probably cut short in a download, a copy or a save: get it again."))
}

func (c *cursor) damaged(fault string, args ...any) {
	c.fail(c.notStata().
		Advise("The file is damaged in its "+c.part+": "+fault+".", args...).
		Advise("Get a fresh copy, or save it again from the program that made it."))
}

func (c *cursor) unreadable(err error) {
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		c.endsEarly()
	}
	c.fail(c.ctx.Err())
	c.fail(rc.New(rc.CannotOpen, "file %s could not be read", c.fileName).Advise("The system reported: %v.", err))
}
