package nlp

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/penaltylab/penaltylab/solver/internal/formula"
)

// shape lists the subscripts of a vector or a matrix. It is nil for a single number.
type shape struct {
	elements []subscript
	has      map[subscript]bool
	// stated is set if the text gives the shape. Else it is that of the elements in use.
	stated bool
}

func (s *shape) add(element subscript) (isNew bool) {
	if s.has == nil {
		s.has = map[subscript]bool{}
	}
	if isNew = !s.has[element]; isNew {
		s.has[element], s.elements = true, append(s.elements, element)
	}
	return isNew
}

func (s *shape) dimensions() int {
	if s == nil || len(s.elements) == 0 {
		return 0
	}
	return s.elements[len(s.elements)-1].n
}

// along lists the values of the first or the second subscript.
func (s *shape) along(axis int) []int {
	values := make([]int, len(s.elements))
	for i, element := range s.elements {
		values[i] = element.at[axis]
	}
	slices.Sort(values)
	return slices.Compact(values)
}

// certain reports whether the elements are plainly all that there are: x1 alone, or
// x1 and x3, do not tell the length of x.
func (s *shape) certain() bool {
	if s.stated || s.dimensions() == 2 {
		return true
	}
	first, last := s.elements[0].at[0], s.elements[len(s.elements)-1].at[0]
	return first <= 1 && last > first && last-first+1 == len(s.elements)
}

// state adds an element to a shape that the text states.
func (p *parser) state(stem string, element subscript) {
	if p.shapes[stem] == nil {
		p.shapes[stem] = &shape{stated: true}
	}
	if s := p.shapes[stem]; s != p.learned[stem] {
		s.add(element)
	}
}

// learnShapes finds out, after a reading, which names are vectors of variables. It
// reports whether that is news, in which case the text must be read again.
func (p *parser) learnShapes() (news bool) {
	used, vectors := map[string][]subscript{}, maps.Clone(p.wanted)
	for _, r := range p.variables.references() {
		stem, letters := cutSubscript(r.text)
		if r.n > 0 {
			vectors[r.stem] = true
		} else if strings.Contains(r.text, "_") && p.definitions[letters] != nil { // x_n
			vectors[stem] = true
		} else if stem = strings.TrimRight(r.text, digits); stem != r.text {
			number, _ := strconv.Atoi(r.text[len(stem):])
			r.stem, r.subscript = stem, subscript{1, [2]int{number}}
		}
		if r.n > 0 && p.elementName(r.stem, r.subscript) == r.text {
			used[r.stem] = append(used[r.stem], r.subscript)
		}
	}
	for stem := range p.lengths {
		vectors[stem] = vectors[stem] || len(used[stem]) > 0
	}
	for stem, isVector := range vectors {
		s, elements := cmp.Or(p.shapes[stem], &shape{}), used[stem]
		// A start that lists both x and x1 says that x is a number.
		if !isVector || s.stated || p.definitions[stem] != nil ||
			len(elements) > 0 && p.variables.isDeclared(stem) && p.variables.isDeclared(p.elementName(stem, elements[0])) {
			continue
		}
		if n := p.lengths[stem]; n > 0 {
			s, elements = &shape{stated: true}, nil
			for i := range min(n, MaxVariables+1) {
				elements = append(elements, subscript{1, [2]int{i + 1}})
			}
		}
		matrix := slices.ContainsFunc(elements, func(e subscript) bool { return e.n == 2 })
		for _, element := range elements {
			if (element.n == 2) == matrix && s.add(element) {
				p.learned[stem], news = s, true
			}
		}
		slices.SortFunc(s.elements, func(a, b subscript) int { return slices.Compare(a.at[:], b.at[:]) })
	}
	return news
}

// checkElement objects to a subscript that its stem does not have.
func (p *parser) checkElement(r reference) {
	stem := clip(r.stem)
	switch s := p.shapes[r.stem]; {
	case s == nil && p.definitions[r.stem] != nil:
		p.fail(r.token, stem+" is a single value and takes no subscript", fmt.Sprintf("Define it as a list, as in %s = [1, 2, 3], or write * for a product.", stem))
	case s == nil:
	case len(s.elements) > 0 && s.dimensions() != r.n:
		p.fail(r.token, fmt.Sprintf("%s has %s elsewhere, but %d here", stem, count(s.dimensions(), "subscript"), r.n), "Put a comma between two subscripts, and * in a product.")
	case s.stated && !s.has[r.subscript]:
		span := "is empty"
		if n := len(s.elements); n > 0 {
			span = fmt.Sprintf("runs from %[1]s%[2]v to %[1]s%[3]v", stem, s.elements[0], s.elements[n-1])
		}
		p.fail(r.token, fmt.Sprintf("there is no %s%v: %[1]s %[3]s", stem, r.subscript, span), "Correct the subscript or the range of its index.")
	}
}

// A formula in whole vectors is parsed once for each component.
type component struct {
	use vectorUse
	k   int
	// first is the first vector met, and length its length.
	first  token
	length int
	// vectors counts the vectors met, and name is the element last taken.
	vectors int
	name    string
	// unknown holds the variables met that may be vectors, for all that is known.
	unknown []token
}

// vectorUse says where a formula in whole vectors stands.
type vectorUse uint8

const (
	inSum      vectorUse = iota // sum(c*x): any formula
	inNorm                      // ‖x − c‖: no product of vectors, which could be an inner one
	inRelation                  // l <= x: a vector only as a whole side
)

// eachComponent parses what comes next once for each component, or once if it holds no vector.
func (p *parser) eachComponent(use vectorUse, parse func()) *component {
	from, first, outer := p.at, p.peek(), p.component
	c := &component{use: use}
	for p.component = c; c.k == 0 || c.k < c.length && p.err == nil; c.k++ {
		p.at = from
		if parse(); c.k > 0 {
			p.spend(first, p.at-from)
		}
	}
	p.component = outer
	if use != inRelation && c.length > 0 && len(c.unknown) > 0 {
		p.askLength(c.unknown[0])
	}
	return c
}

// vector returns the present component of the vector called t.
func (p *parser) vector(t token, s *shape) formula.Expr {
	c, name := p.component, clip(t.text)
	apart := func(t token) bool {
		return t.kind == kindEnd || t.isRelation() || t.isIn() || t.is(",", ";", ":", "⊥")
	}
	switch {
	case p.idle > 0:
		return p.graph.Constant(1)
	case c == nil, c.use == inRelation && (!apart(p.look(-2)) || !apart(p.peek())):
		return p.fail(t, name+" is a vector, where a number is needed", "Give it a subscript. Write an inner product as sum(c*x), and A x as sum_j A_ij x_j for all i.")
	case len(s.elements) == 0 || !s.certain():
		p.askLength(t)
		return p.graph.Constant(1)
	case c.length == 0:
		c.first, c.length = t, len(s.elements)
	case c.length != len(s.elements):
		return p.fail(t, fmt.Sprintf("%s has %s, but %s has %d", name, count(len(s.elements), "element"), clip(c.first.text), c.length),
			"Vectors are combined element by element. Write a product with a matrix as a sum.")
	}
	if !s.stated && c.k == 0 {
		p.note(fmt.Sprintf("%s is read as the vector of %s to %s, which are the ones in use.", name,
			clip(p.elementName(t.text, s.elements[0])), clip(p.elementName(t.text, s.elements[c.length-1]))))
	}
	r := reference{token: t, stem: t.text, subscript: s.elements[c.k]}
	r.text = p.elementName(r.stem, r.subscript)
	c.vectors, c.name = c.vectors+1, r.text
	return p.element(r)
}

func (p *parser) vectorsMet() int {
	if p.component == nil {
		return 0
	}
	return p.component.vectors
}

// mayBeVector records a variable that stands where a vector could.
func (p *parser) mayBeVector(t token) {
	if c := p.component; c != nil && c.use != inRelation && strings.TrimRight(t.text, digits) == t.text {
		if p.wanted[t.text] = true; !p.variables.isDeclared(t.text) {
			c.unknown = append(c.unknown, t)
		}
	}
}

func (p *parser) askLength(t token) {
	p.failLater(t, "the length of "+clip(t.text)+" is not known",
		fmt.Sprintf("Add the line %[1]s in R^3, or var %[1]s {1..3}. If it is one number, name it in the start.", clip(t.text)))
}
