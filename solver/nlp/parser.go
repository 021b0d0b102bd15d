package nlp

import (
	"github.com/penaltylab/penaltylab/solver/internal/formula"
)

// The limits of a problem, beside [MaxSize].
const (
	MaxVariables   = 200
	MaxConstraints = 1000
	maxNesting     = 200
	maxFactors     = 10_000 // with variables, in one product
	// These bound the expansion of sums and families.
	maxTerms   = 250_000
	maxSymbols = 3_000_000
)

// parser reads one run of tokens at a time. After the first mistake it sees only
// the end of the tokens, so every loop stops and the callers need not check.
type parser struct {
	file, source string
	err          *Error
	// doubt is a mistake unless a further reading, which knows more vectors, clears it up.
	doubt *Error
	notes []string
	// scientific lists the numbers that have an exponent.
	scientific []token

	cursor
	depth int
	spent int // symbols, see [parser.spend]

	graph formula.Graph
	// factors counts those of each long product, which may be a factor in turn.
	factors   map[formula.Expr]int
	variables variables
	names
	// pieces holds how to show some runs of tokens, by the offset at which they begin.
	pieces map[int32]piece
	// penalty is set while one is read. Its arguments are then the only names.
	penalty *Penalty
}

// cursor is a place in some tokens, and how to read from there. A definition keeps one.
type cursor struct {
	tokens    []token
	at        int
	end       token // stands just after the last of tokens
	statement *statement

	// numbersOnly forbids variables, as in a start point. Counting is set where the number must be whole.
	numbersOnly, counting bool
	// inBars is set inside |…|, where the next bar closes rather than opens.
	inBars bool
	// inIndexing is set in the likes of "i in 1..n by 2", where words are no factors.
	inIndexing bool
	// idle is positive inside a formula that a condition or an empty range has ruled out. It needs no value.
	idle int
	// spaced is the last factor that only a space set off from the one before.
	spaced token

	bound *binding
	// arguments stand for the parameters of the function whose formula this is.
	arguments map[string]formula.Expr
	// repeats is how often the sums and families round this place read it, or 0 for once.
	repeats   int
	family    *family
	component *component
	// user is the definition that is being evaluated.
	user *definition
}

// names holds what the text says of names other than single variables.
type names struct {
	definitions map[string]*definition
	defined     []*definition // in the order written
	stated      [][]token     // the statements that define, for display
	postponed   []func()
	settings    map[string]float64 // replace the values of constants
	sets        map[string]*namedSet
	lists       map[string]bool // the stems of defined elements
	indices     map[string]bool
	announced   map[string]announcement
	bounds      []bound

	shapes map[string]*shape
	// learned holds the shapes found by earlier readings. For the next one, wanted holds
	// the names that stood where a vector can, and lengths what "x in R^3" said.
	learned map[string]*shape
	wanted  map[string]bool
	lengths map[string]int

	// where is the rule in force. For the next reading, couldChange says which other rules
	// would make a difference, and otherRule is one that may mend the mistake.
	where, otherRule whereRule
	couldChange      [3]bool
}

func newParser(file, source string) *parser {
	return &parser{
		file: file, source: source, pieces: map[int32]piece{}, factors: map[formula.Expr]int{},
		variables: variables{id: map[string]int{}, place: map[string]int{}, announced: map[string]bool{}},
		names: names{
			definitions: map[string]*definition{}, sets: map[string]*namedSet{}, lists: map[string]bool{}, indices: map[string]bool{},
			announced: map[string]announcement{}, shapes: map[string]*shape{}, wanted: map[string]bool{}, lengths: map[string]int{},
		},
	}
}

// read points the parser at tokens, which follow the token after.
func (p *parser) read(after token, tokens []token) {
	if len(tokens) > 0 {
		after = tokens[len(tokens)-1]
	}
	p.cursor = cursor{tokens: tokens, end: token{extent: extent{after.to, after.to}}, statement: &statement{tokens: tokens}}
}

// limit hides the tokens from the place end on.
func (c *cursor) limit(end int) {
	if 0 < end && end < len(c.tokens) {
		last := c.tokens[end-1]
		c.end = token{extent: extent{last.to, last.to}}
	}
	c.tokens = c.tokens[:end]
}

func (c *cursor) peekFirst() token { return c.tokens[c.at] }

// within parses the tokens from one place up to another, and comes back.
func (p *parser) within(from, to int, parse func()) {
	tokens, at, end := p.tokens, p.at, p.end
	if p.err == nil {
		p.limit(to)
		p.at = from
		parse()
		p.finish("Write an operator here, or put # before a remark.")
	}
	p.tokens, p.at, p.end = tokens, at, end
}

// rest returns the tokens ahead.
func (p *parser) rest() []token {
	if p.err != nil {
		return nil
	}
	return p.tokens[min(p.at, len(p.tokens)):]
}

// look returns the token i places from the next one, which is look(0).
func (p *parser) look(i int) token {
	if i += p.at; p.err == nil && i >= 0 && i < len(p.tokens) {
		return p.tokens[i]
	}
	return p.end
}

func (p *parser) peek() token { return p.look(0) }
func (p *parser) more() bool  { return p.peek().kind != kindEnd }

func (p *parser) take() token {
	t := p.peek()
	if t.kind != kindEnd {
		p.at++
	}
	return t
}

// reserve takes the next token as a word of the grammar, which is then shown with spaces round it.
func (p *parser) reserve() token {
	if p.more() && !p.peek().is(",", ":", "|") {
		p.tokens[p.at].reserved = true
	}
	return p.take()
}

// bracketLength counts the tokens from the bracket at look(i) through its closer.
func (p *parser) bracketLength(i int) int { return bracketLength(p.rest()[min(i, len(p.rest())):]) }

// expect takes a symbol that must come next.
func (p *parser) expect(symbol string) {
	if !p.accept(symbol) {
		p.unexpected("Write " + symbol + " here.")
	}
}

// accept takes the next token if it is one of the symbols.
func (p *parser) accept(symbols ...string) bool {
	ok := p.peek().is(symbols...)
	if ok {
		p.at++
	}
	return ok
}
