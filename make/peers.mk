# PPL, for tests and benchmarks only. The programs that run peers are linked as polycert is.
TEST_PACKAGES += libppl-dev g++
PPL_LIBS = -lppl_c -lppl -lgmpxx -lstdc++

$(BUILD)/tests/property/test_against_ppl: $(BUILD)/tests/peers/ppl_model.o
$(BUILD)/tests/property/test_against_ppl: TEST_LIBS += $(PPL_LIBS)

$(BUILD)/ppl-job: $(BUILD)/tests/peers/ppl_job.o $(BUILD)/tests/peers/ppl_model.o $(CHECKER_OBJECTS)
	$(CC) $(CFLAGS) $(LDFLAGS) $(PROGRAM_LDFLAGS) -o $@ $^ $(PPL_LIBS) -lgmp -lm

$(BUILD)/split-job: $(BUILD)/tests/peers/split_job.o $(CHECKER_OBJECTS)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ -lgmp
