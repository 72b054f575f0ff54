/* The two engines: which build of the target a plugin needs, and how each is started. */
#ifndef FUZZ_ENGINE_H
#define FUZZ_ENGINE_H

#include "host/candidate.h"

typedef enum { ENGINE_LIBFUZZER, ENGINE_AFL, ENGINE_COUNT } EngineKind;

extern const char *const engine_names[ENGINE_COUNT];

typedef struct {
    EngineKind kind;
    char target[PATH_MAX];
} Engine;

/* Fails, with the remedy, for a missing engine or a plugin that was built for the other. */
bool engine_find(Engine *engine, EngineKind kind, const CandidateSpec *spec, Error *error);

/* Says on standard error what an uninstrumented plugin is missing. */
void engine_advise(const Engine *engine, const CandidateSpec *spec);

/* Fills the scratch folder with the shipped seeds and what `corpus` holds, if it is not NULL. */
bool engine_prepare(const char *scratch, const char *corpus, Error *error);

/* Becomes the engine. Returns only on failure. */
void engine_execute(const Engine *engine, const char *scratch, size_t job, uint32_t seed);

/* Adds to `corpus` the inputs that the engine chose to keep. */
bool engine_harvest(const Engine *engine, const char *scratch, size_t jobs, const char *corpus,
                    Error *error);

#endif
