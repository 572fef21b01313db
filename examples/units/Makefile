OBJECTS = hanoi.o solver.o pegs.o stacks.o

hanoi: $(OBJECTS)
	pasc build $^ -o $@

%.o: %.pas
	pasc build -c $< --emit depfile

clean:
	rm -f hanoi *.o *.d

-include $(OBJECTS:.o=.d)
