checksum: checksum.pas summary.c
	pasc build $^ -o $@

clean:
	rm -f checksum
