package paint

import (
	"encoding/binary"
	"errors"
	"io"

	"golang.org/x/image/font/sfnt"
)

// aligned presents a font as if each of its tables began at a multiple of four
// bytes. Package sfnt insists on that, and common fonts such as WenQuanYi do not comply.
type aligned struct {
	file      io.ReaderAt
	directory []byte
	tables    []movedTable
}

type movedTable struct{ from, to, length int64 }

// firstFont opens a font file, or the first font of a collection.
func firstFont(file io.ReaderAt) (*sfnt.Font, error) {
	const headerSize, recordSize = 12, 16
	number, start, header := binary.BigEndian, int64(0), make([]byte, headerSize+4)
	if _, err := file.ReadAt(header, 0); err == nil && string(header[:4]) == "ttcf" {
		start = int64(number.Uint32(header[headerSize:]))
	}
	if _, err := file.ReadAt(header, start); err != nil {
		return nil, err
	}
	a := &aligned{file: file, directory: make([]byte, headerSize+recordSize*int(number.Uint16(header[4:])))}
	if _, err := file.ReadAt(a.directory, start); err != nil {
		return nil, err
	}
	free := int64(len(a.directory))
	// A record holds a table's tag, checksum, offset and length.
	for record := a.directory[headerSize:]; len(record) > 0; record = record[recordSize:] {
		table := movedTable{int64(number.Uint32(record[8:])), free, int64(number.Uint32(record[12:]))}
		number.PutUint32(record[8:], uint32(free))
		a.tables, free = append(a.tables, table), free+(table.length+3)&^3
	}
	return sfnt.ParseReaderAt(a)
}

// ReadAt reads from the directory or from one table.
func (a *aligned) ReadAt(p []byte, at int64) (int, error) {
	if at >= 0 && at+int64(len(p)) <= int64(len(a.directory)) {
		return copy(p, a.directory[at:]), nil
	}
	for _, t := range a.tables {
		if at >= t.to && (at < t.to+t.length || len(p) == 0) {
			return a.file.ReadAt(p, t.from+at-t.to)
		}
	}
	return 0, errors.New("the font refers to a place outside its tables")
}
