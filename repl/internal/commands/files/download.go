package files

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/url"
	"os"
	"path"
	"path/filepath"
	"strings"
	"time"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store"
	"github.com/mish-stats/mish/store/atomicfile"
	"github.com/mish-stats/mish/store/progress"
)

func isAddress(name string) bool {
	scheme, _, found := strings.Cut(name, "://")
	return found && len(scheme) > 1 && lang.IsName(scheme) // one letter is a Windows drive
}

func parseAddress(text string) (*url.URL, error) {
	address, err := url.Parse(text)
	if err == nil && (address.Scheme == "http" || address.Scheme == "https") {
		if hostStart, _ := lang.CutName(address.Host); hostStart != "" || strings.HasPrefix(address.Host, "[") {
			return address, nil
		}
	}
	return nil, invalidFile().Advise("%s is not an address of the form http://HOST/PATH or https://HOST/PATH.", lang.Excerpt(text))
}

// downloader fetches datasets within limits.
type downloader struct {
	patience time.Duration // the longest silence; a slow download that keeps moving may take any time
	maxBytes int64
}

func newDownloader() downloader { return downloader{patience: 30 * time.Second, maxBytes: 2 << 30} }

// withFile calls read with a temporary file that holds a download.
func (d downloader) withFile(ctx context.Context, address *url.URL, read func(file *os.File) error) error {
	file, err := os.CreateTemp("", "mish-*"+extension)
	if err != nil {
		return noRoom(err)
	}
	if os.Remove(file.Name()) != nil { // where an open file needs no name, not even a kill leaves it behind
		defer os.Remove(file.Name())
	}
	defer file.Close()
	if _, err := d.copy(ctx, file, address); err != nil {
		return cmp.Or(ctx.Err(), err)
	}
	return read(file)
}

// fetch downloads and reads a dataset. If it is sound and cached is not "", a copy is kept there.
func (d downloader) fetch(ctx context.Context, address *url.URL, cached string) (data *store.Dataset, err error) {
	err = d.withFile(ctx, address, func(file *os.File) (err error) {
		data, err = readOpened(ctx, file, address.Redacted())
		if err == nil && cached != "" && os.MkdirAll(filepath.Dir(cached), 0o700) == nil {
			// A cache that cannot be written only costs another download.
			_ = atomicfile.Write(cached, func(w io.Writer) error {
				_, err := io.Copy(w, io.NewSectionReader(file, 0, d.maxBytes))
				return err
			})
		}
		return err
	})
	return data, err
}

// copy writes what the address holds to w, and returns its size.
func (d downloader) copy(ctx context.Context, w io.Writer, address *url.URL) (int64, error) {
	name := address.Redacted()
	ctx, giveUp := context.WithCancelCause(ctx)
	defer giveUp(nil)
	silence := time.AfterFunc(d.patience, func() { giveUp(os.ErrDeadlineExceeded) })
	defer silence.Stop()

	request, err := http.NewRequestWithContext(ctx, http.MethodGet, address.String(), nil)
	if err != nil {
		return 0, connectionError(name, err)
	}
	request.Header.Set("User-Agent", "mish")
	connecting := progress.BeginBytes(ctx, "waiting for "+address.Host, 0)
	response, err := http.DefaultClient.Do(request)
	connecting.End()
	if err != nil {
		return 0, connectionError(name, err)
	}
	defer response.Body.Close()
	if response.StatusCode != http.StatusOK {
		return 0, statusError(name, response.StatusCode)
	}
	task := progress.BeginBytes(ctx, "downloading "+path.Base(address.Path), response.ContentLength)
	defer task.End()
	size, buffer := int64(0), make([]byte, 64<<10)
	for {
		silence.Reset(d.patience)
		n, readErr := response.Body.Read(buffer)
		if size += int64(n); max(size, response.ContentLength) > d.maxBytes {
			return 0, rc.New(rc.CannotOpen, "file %s could not be opened", name).
				Advise("It is larger than the %d MiB that mish downloads. Download it by other means, and use that file.", d.maxBytes>>20)
		}
		if _, err := w.Write(buffer[:n]); err != nil {
			return 0, noRoom(err)
		}
		task.Advance(n)
		if errors.Is(readErr, io.EOF) {
			return size, nil
		}
		if readErr != nil {
			return 0, connectionError(name, readErr)
		}
	}
}

func noRoom(err error) error {
	return rc.New(rc.CannotWrite, "could not write the download to a temporary file").
		Advise("The system says: %v.", err).Advise("Make room in %s, or set TMPDIR to another folder.", os.TempDir())
}

func statusError(name string, status int) error {
	answer := strings.TrimSpace(fmt.Sprintf("%d %s", status, http.StatusText(status)))
	switch status {
	case http.StatusNotFound, http.StatusGone:
		return rc.New(rc.FileNotFound, "file %s not found", name).Advise("The server answers %s. Check the spelling.", answer)
	case http.StatusUnauthorized, http.StatusForbidden:
		return rc.New(rc.ServerRefused, "server refused to send file").
			Advise("%s answers %s. Download it in a browser, and use that file.", name, answer)
	}
	return rc.New(rc.WebError, "unexpected web error").Advise("%s answers %s. Try again later.", name, answer)
}

func connectionError(name string, err error) error {
	var wrapper *url.Error
	if errors.As(err, &wrapper) {
		err = wrapper.Err
	}
	failure := rc.New(rc.NoNetwork, "remote connection failed")
	var lookup *net.DNSError
	switch {
	case errors.As(err, &lookup):
		failure = rc.New(rc.HostNotFound, "host not found")
	case os.IsTimeout(err):
		failure, err = rc.New(rc.TimedOut, "connection timed out"), errors.New("the server stayed silent for too long")
	}
	return failure.Advise("%s could not be downloaded:", name).Advise("%v.", err).
		Advise("Check the address and the network, or use a copy on this computer.")
}
