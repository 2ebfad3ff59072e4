package expr

import (
	"encoding/binary"
	"errors"
	"io"
	"io/fs"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
)

var programmingFunctions = functionTable{
	"smallestdouble": fixed(0x1p-1022),
	"byteorder":      fixed(float64(binary.NativeEndian.Uint16([]byte{2, 1}) & 0xff)), // 1 if the high byte is first, else 2
	"chop":           {"nn", chop},
	"fmtwidth":       measure(formatWidth),
	"fileexists":     measure(func(path string) float64 { _, code := readFile(path, 0); return truth(code == 0) }),
	"fileread":       mapping(fileContents),
	"filereaderror":  measure(fileReadCode),
	"_caller":        {"", func(c *compiler, _ []Compiled) Compiled { return constant(c.Env.Stored('c', "version").Number) }},
	"has_eprop": {"s", func(c *compiler, args []Compiled) Compiled {
		properties := blankWords(c.Env.Stored('e', "properties").Text)
		return number(func(row int) float64 { return truth(slices.Contains(properties, args[0].Text(row))) })
	}},
}

// chop rounds a number that is nearer than a tolerance to a whole one.
func chop(_ *compiler, args []Compiled) Compiled {
	return number(func(row int) float64 {
		x, tolerance := args[0].Number(row), args[1].Number(row)
		if whole := math.Floor(x + .5); math.Abs(x) < 0x1p52 && math.Abs(x-whole) < tolerance {
			return whole
		}
		return x
	})
}

func formatWidth(spelling string) float64 {
	f, err := format.Parse(spelling)
	if err != nil {
		return missing.Dot
	}
	return float64(f.Width())
}

// readFile returns the start of an ordinary file: a pipe or device might never end.
func readFile(path string, limit int64) (string, rc.Code) {
	path = lang.FilePath(path)
	info, err := os.Stat(path)
	if errors.Is(err, fs.ErrNotExist) {
		return "", rc.FileNotFound
	}
	if err != nil || !info.Mode().IsRegular() {
		return "", rc.CannotOpen
	}
	file, err := os.Open(path)
	if err != nil {
		return "", rc.CannotOpen
	}
	defer file.Close()
	contents, err := io.ReadAll(io.LimitReader(file, limit))
	if err != nil {
		return "", rc.CannotOpen
	}
	return string(contents), 0
}

const fileReadError = "fileread() error "

func fileContents(path string) string {
	contents, code := readFile(path, lang.MaxMacro+1)
	if len(contents) > lang.MaxMacro {
		code = rc.MacroLimit
	}
	if code != 0 {
		return fileReadError + strconv.Itoa(int(code))
	}
	return contents
}

func fileReadCode(contents string) float64 {
	digits, failed := strings.CutPrefix(contents, fileReadError)
	if code, err := strconv.Atoi(digits); failed && err == nil {
		return float64(code)
	}
	return 0
}
