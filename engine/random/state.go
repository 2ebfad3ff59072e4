package random

import (
	"encoding/binary"
	"encoding/hex"
	"hash/crc32"
	"strings"

	"github.com/mish-stats/mish/lang/rc"
)

// A state is stateMark and then, in hexadecimal, the count of unused words (2 bytes), the words, and
// a CRC-32 of those (4 bytes).
const (
	stateMark = "Xmish1"
	bodyBytes = 2 + 8*stateWords
)

// State returns the stream's state as one word of letters and digits, for SetState.
func (s *Stream) State() string {
	if s.isBlank() {
		s = New(StartSeed)
	}
	data := binary.BigEndian.AppendUint16(make([]byte, 0, bodyBytes+crc32.Size), uint16(s.left))
	for _, word := range &s.words {
		data = binary.BigEndian.AppendUint64(data, word)
	}
	data = binary.BigEndian.AppendUint32(data, crc32.ChecksumIEEE(data))
	return stateMark + hex.EncodeToString(data)
}

// SetState restores a state that State returned. On an error the stream is unchanged.
func (s *Stream) SetState(state string) error {
	digits, marked := strings.CutPrefix(state, stateMark)
	restored, intact := decodeState(digits)
	if marked && intact {
		*s = restored
		return nil
	}
	err := rc.New(rc.Syntax, "invalid random-number state")
	if marked {
		err = err.Advise("The state has been cut short or altered; it must be the whole of c(rngstate).")
	}
	return err.Advise("A state saved by Stata cannot be used in mish, but a seed can: type set seed #.")
}

func decodeState(digits string) (s Stream, intact bool) {
	data, err := hex.DecodeString(digits)
	if err != nil || len(data) != bodyBytes+crc32.Size ||
		crc32.ChecksumIEEE(data[:bodyBytes]) != binary.BigEndian.Uint32(data[bodyBytes:]) {
		return s, false
	}
	s.left = int(binary.BigEndian.Uint16(data))
	for i := range s.words {
		s.words[i] = binary.BigEndian.Uint64(data[2+8*i:])
	}
	return s, s.left <= stateWords && !s.isBlank()
}
