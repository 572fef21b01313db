UNITS = solver pegs stacks
OBJECTS = hanoi.o $(UNITS:=.o)

hanoi: $(OBJECTS)
	pasc build $^ -o $@

$(OBJECTS): %.o: %.pas | $(UNITS:=.interface)
	pasc build -c $< --emit depfile

# NAME.interface is written only if it changes, and NAME.seen says when it was last looked at.
.PRECIOUS: %.interface %.seen
%.interface: %.seen ;
%.seen: %.pas
	pasc build $< --emit interface
	@touch $@

clean:
	rm -f hanoi *.o *.d *.interface *.seen

-include $(OBJECTS:.o=.d)
