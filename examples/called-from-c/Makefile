harmonic: harmonic.c fractions.h libfractions.a
	$(CC) harmonic.c libfractions.a -o $@

fractions.h libfractions.a &: fractions.pas
	pasc build --emit header,staticlib $<

clean:
	rm -f harmonic fractions.h libfractions.a
