# A board's makefile at its smallest: links SOURCES into PROGRAM with the port in the folder PORT.
# `make coverage` asks for counters through PORT_TEST_CFLAGS.
include $(PORT)/glsc.mk

.PHONY: program
program:
	$(CC) $(GLSC_CFLAGS) $(FLAGS) $(PORT_TEST_CFLAGS) $(SOURCES) $(GLSC_SOURCES) $(GLSC_LIBS) \
	    $(LIBS) -o $(PROGRAM)
