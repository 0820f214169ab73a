# A board's makefile at its smallest: links SOURCES into PROGRAM with the port in the folder PORT.
include $(PORT)/glsc.mk

.PHONY: program
program:
	$(CC) $(GLSC_CFLAGS) $(FLAGS) $(SOURCES) $(GLSC_SOURCES) $(GLSC_LIBS) $(LIBS) -o $(PROGRAM)
