# nerode touches only the files that change, so an idle make runs no LaTeX.
all:
	nerode build figures -o generated --to tikz,latex
	@$(MAKE) --no-print-directory notes.pdf

notes.pdf: notes.tex $(wildcard generated/*)
	pdflatex -interaction=nonstopmode -halt-on-error notes.tex
	pdflatex -interaction=nonstopmode -halt-on-error notes.tex

.PHONY: all
