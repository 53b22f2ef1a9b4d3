all: notes.html notes.pdf notes.docx

notes.html notes.pdf notes.docx: notes.md nfa.dot
	pandoc -F nerode --standalone --metadata title=Automata notes.md -o $@

.PHONY: all
