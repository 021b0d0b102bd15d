package paint

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"golang.org/x/image/font/sfnt"
)

// fontFolders lists where Linux, the BSDs, macOS and Windows keep fonts. The user's own come first.
func fontFolders() (folders []string) {
	for _, place := range [][2]string{
		{"XDG_DATA_HOME", "fonts"}, {"HOME", ".local/share/fonts"}, {"HOME", ".fonts"}, {"HOME", "Library/Fonts"},
		{"LOCALAPPDATA", "Microsoft/Windows/Fonts"}, {"WINDIR", "Fonts"},
	} {
		if root := os.Getenv(place[0]); root != "" {
			folders = append(folders, filepath.Join(root, place[1]))
		}
	}
	return append(folders, "/usr/share/fonts", "/usr/local/share/fonts", "/System/Library/Fonts", "/Library/Fonts")
}

// fontFiles lists the fonts in some folders, those most like the built-in one first.
func fontFiles(folders []string) (files []string) {
	for _, folder := range folders {
		_ = filepath.WalkDir(folder, func(path string, _ fs.DirEntry, _ error) error { // what cannot be read has no fonts
			name := strings.ToLower(filepath.Base(path))
			// macOS's font of last resort has a box for every character.
			if slices.Contains([]string{".ttf", ".ttc", ".otf", ".otc"}, filepath.Ext(name)) && !strings.HasPrefix(name, "lastresort") {
				files = append(files, path)
			}
			return nil
		})
	}
	oddness := func(path string) (n int) {
		for word := range strings.FieldsSeq("serif mono bold black light thin medium italic oblique condensed unifont") {
			n += strings.Count(strings.ToLower(filepath.Base(path)), word)
		}
		return n
	}
	slices.SortStableFunc(files, func(a, b string) int { return oddness(a) - oddness(b) })
	return files
}

// library finds glyphs in font files. It opens a file only when those before it
// have failed, and keeps no more of it in memory than its tables.
type library struct {
	mutex  sync.Mutex
	unread []string
	fonts  []*sfnt.Font
}

var systemLibrary = sync.OnceValue(func() *library { return &library{unread: fontFiles(fontFolders())} })

func systemGlyph(r rune) *glyph { return systemLibrary().glyph(r) }

// glyph returns nil if no font has the character.
func (l *library) glyph(r rune) *glyph {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	for _, f := range l.fonts {
		if g := namedGlyph(f, r); g != nil {
			return g
		}
	}
	for _, path := range l.unread {
		if g := l.try(path, r); g != nil {
			return g
		}
	}
	return nil
}

func namedGlyph(f *sfnt.Font, r rune) *glyph {
	g, found := loadGlyph(f, r)
	if !found {
		return nil
	}
	g.family, _ = f.Name(nil, sfnt.NameIDFamily) // without one, a viewer finds a font itself
	return g
}

// try keeps a file open if it has the character, since its neighbours will follow.
func (l *library) try(path string, r rune) *glyph {
	file, err := os.Open(path)
	if err != nil {
		return nil
	}
	if f, err := firstFont(file); err == nil {
		if g := namedGlyph(f, r); g != nil {
			l.fonts = append(l.fonts, f)
			return g
		}
	}
	_ = file.Close() // it was only read
	return nil
}
