//! A unit as the guest of a C program: among its symbols, constructors, signals and threads.

use crate::support::{Outcome, Scratch};

const HEADERS: &str = "#include <dlfcn.h>\n#include <pthread.h>\n#include <signal.h>\n#include <stdio.h>\n\
    #include <sys/mman.h>\n#include <unistd.h>\n#include \"guest.h\"\n";

/// Runs a C++ program with the unit as each kind of library.
fn hosted(program: &str, judge: impl Fn(Outcome)) {
    let scratch = Scratch::copy_of("tests/driver/c");
    scratch.write("host.cc", format!("{HEADERS}{program}"));
    for (options, library) in [
        ("staticlib -O0", "libguest.a"),
        ("staticlib", "libguest.a"),
        ("sharedlib", "./libguest.so"),
    ] {
        let build = format!(
            "pasc build guest.pas --emit header,{options}; c++ -O2 -w host.cc {library} -Wl,--fatal-warnings"
        );
        scratch.shell(&build).succeeds();
        judge(scratch.shell("./a.out"));
    }
}

fn prints(expected: &str) -> impl Fn(Outcome) {
    move |outcome| assert_eq!(outcome.succeeds(), expected)
}

#[test]
fn units_outlive_the_constructors_and_destructors_of_c() {
    hosted(
        "__attribute__((constructor(101))) void first() { guest_greet(); }
        __attribute__((destructor(101))) void last() { guest_greet(); }
        struct Global { ~Global() { guest_greet(); } } global;
        int main() {}",
        prints("hello\nhello\nhello\n"),
    );
}

#[test]
fn both_sides_see_one_variable_and_one_address() {
    hosted(
        "int main() { guest_visits = 10; guest_each([](int32_t) {}); printf(\"%d %d\", guest_visits, guest_same()); }",
        prints("13 1"),
    );
}

#[test]
fn an_exception_passes_through_pascal_and_leaves_it_free() {
    hosted(
        "void *other(void *) { guest_greet(); return 0; }
        int main(int count, char **) {
            long kept = count * 7;
            try { guest_each([](int32_t n) { if (n == 2) throw n; }); } catch (int n) { printf(\"%ld\\n\", n * kept); }
            pthread_t thread; pthread_create(&thread, 0, other, 0); pthread_join(thread, 0);
        }",
        prints("14\nhello\n"),
    );
}

#[test]
fn threads_take_turns_and_may_wait_for_one_another_in_callbacks() {
    // The numbers up to 100,000 have 488,895 digits.
    hosted(
        "void *work(void *) { return (void *)guest_work(100000); }
        int main() {
            guest_each([](int32_t) {
                pthread_t threads[3];
                for (auto &thread : threads) pthread_create(&thread, 0, work, 0);
                for (auto &thread : threads) { void *sum; pthread_join(thread, &sum); if ((long)sum != 588895) puts(\"wrong\"); }
            });
            puts(\"right\");
        }",
        prints("right\n"),
    );
}

#[test]
fn a_signal_handler_may_call_pascal_at_any_moment() {
    hosted(
        "#include <sys/time.h>
        void *work(void *) { for (int i = 0; i < 300000; i++) guest_at(1); return 0; }
        int main() {
            signal(SIGALRM, [](int) { guest_at(2); });
            itimerval often = {{0, 100}, {0, 100}}; setitimer(ITIMER_REAL, &often, 0);
            pthread_t thread; pthread_create(&thread, 0, work, 0);
            work(0); pthread_join(thread, 0); puts(\"done\");
        }",
        prints("done\n"),
    );
}

#[test]
fn a_child_may_call_pascal_though_another_thread_was_in_it() {
    hosted(
        "#include <sys/wait.h>
        int main() {
            pthread_t thread; pthread_create(&thread, 0, [](void *) -> void * { for (;;) guest_work(99); }, 0);
            for (int i = 0, status; i < 10; i++) {
                usleep(1000);
                if (!fork()) { alarm(20); _exit(guest_work(9) != 18); }
                wait(&status);
                if (status) _exit(1);
            }
            _exit(0);
        }",
        prints(""),
    );
}

#[test]
fn libraries_come_and_go_often_and_in_any_order() {
    let scratch = Scratch::copy_of("tests/driver/c");
    let program = "static void own(int signal) { _exit(write(1, \"own\", 3) != 3); }
        int main(void) {
            signal(SIGSEGV, own);
            for (int i = 0; i < 300; i++) {
                void *first = dlopen(\"./libguest.so\", RTLD_NOW), *second = dlopen(\"./twin.so\", RTLD_NOW);
                if (((int64_t (*)(int))dlsym(first, \"guest_work\"))(9) != 18) return 1;
                dlclose(first); dlclose(second);
            }
            if (!fork()) _exit(0);
            *(volatile int *)0 = 1;
        }";
    scratch.write("host.c", format!("{HEADERS}{program}"));
    let script = "pasc build guest.pas --emit header,sharedlib; cp libguest.so twin.so; cc -w host.c; ./a.out";
    assert_eq!(scratch.shell(script).succeeds(), "own");
}

#[test]
fn a_failure_in_any_thread_is_reported() {
    for (failure, report) in
        [("guest_deep(0)", "stack overflow"), ("guest_at(7)", "index 7 is outside 1..3")]
    {
        let program = format!(
            "void *run(void *fails) {{
                sigset_t all; sigfillset(&all); pthread_sigmask(SIG_BLOCK, &all, 0);
                return (void *)(long)(fails ? {failure} : guest_at(1));
            }}
            int main() {{
                for (long fails = 0; fails < 2; fails++) {{
                    pthread_t thread; pthread_create(&thread, 0, run, (void *)fails); pthread_join(thread, 0);
                }}
            }}"
        );
        hosted(&program, |outcome| outcome.exits_saying(70, &["guest.pas", report]));
    }
}

#[test]
fn the_hosts_own_faults_go_to_its_handler_and_pascals_are_still_reported() {
    let scratch = Scratch::copy_of("tests/driver/c");
    let program = "static char *page;
        static void own(int signal, siginfo_t *about, void *context) {
            if (about->si_addr != page) _exit(9);
            mprotect(page, 4096, PROT_READ | PROT_WRITE);
        }
        static void touch(void) { page = mmap(0, 4096, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0); *(volatile char *)page = 1; }
        int main(void) {
            sigaction(SIGSEGV, &(struct sigaction){.sa_sigaction = own, .sa_flags = SA_SIGINFO}, 0);
            for (int i = 0; i < 12; i++) {
                void *library = dlopen(\"./libguest.so\", RTLD_NOW);
                if (((int64_t (*)(int))dlsym(library, \"guest_work\"))(9) != 18) return 1;
                touch(); dlclose(library); touch();
            }
            void *library = dlopen(\"./libguest.so\", RTLD_NOW);
            touch();
            ((int (*)(int *))dlsym(library, \"guest_peek\"))((int *)0x123450);
        }";
    scratch.write("host.c", format!("{HEADERS}{program}"));
    for make in [
        "pasc build guest.pas --emit header,sharedlib",
        "pasc build guest.pas --emit staticlib; cc -shared -Wl,--whole-archive libguest.a -Wl,--no-whole-archive -o libguest.so",
    ] {
        scratch
            .shell(&format!("{make}; cc -w host.c; ./a.out"))
            .exits_saying(70, &["invalid address 0x123450", "in peek"]);
    }
    let offered = scratch.shell("nm -D --defined-only libguest.so").succeeds();
    assert!(offered.lines().all(|line| line.contains(" guest_")), "{offered}");
}

#[test]
fn output_keeps_its_order_with_standard_error_and_the_report() {
    let scratch = Scratch::with(&[(
        "p.pas",
        "procedure puts(s: pchar); cdecl; external 'c';
        begin puts('1'); writeln(stderr, '2'); puts('3'); writeln(4); puts('5'); runerror(6) end.",
    )]);
    let printed = scratch.shell("pasc run p.pas 2>&1 | cat").succeeds();
    assert!(printed.starts_with("1\n2\n3\n4\n5\np.pas:2"), "{printed}");
}

#[test]
fn units_whose_names_run_together_keep_their_members_apart() {
    let scratch = Scratch::with(&[
        ("a.pas", "unit a; interface var b_c: integer = 1; implementation end."),
        ("a_b.pas", "unit a_b; interface var c: integer = 2; implementation end."),
        ("p.pas", "uses a, a_b; begin write(b_c, c) end."),
    ]);
    scratch.shell("pasc build -c a.pas a_b.pas p.pas").succeeds();
    for inputs in ["p.pas", "p.pas --linker cc -lm", "p.o a.o a_b.o", "p.o a.o a_b.o --linker cc"] {
        assert_eq!(scratch.shell(&format!("pasc run {inputs}")).succeeds(), "12");
    }
    scratch
        .shell("pasc build a.pas a_b.pas --emit staticlib")
        .exits_saying(0, &["`a_b_c`", "W0701"]);
}

#[test]
fn a_member_never_takes_the_place_of_a_librarys_symbol() {
    let scratch = Scratch::with(&[
        ("clock.pas", "unit clock; interface function gettime: integer; function face: integer; implementation
            function gettime: integer; begin gettime := 7 end; function face: integer; begin face := 8 end; end."),
        ("face.c", "int clock_face(void) { return 2; }"),
        ("ask.c", "#include <time.h>\nint clock_face(void);
            int ask(void) { struct timespec t; return 10 * (clock_gettime(CLOCK_REALTIME, &t) == 0) + clock_face(); }"),
        ("p.pas", "uses clock; function ask: integer; cdecl; external; begin write(gettime, face, ask) end."),
    ]);
    scratch
        .shell("cc -c face.c; ar rc libface.a face.o; pasc build -c clock.pas -o compiled.o")
        .succeeds();
    for inputs in ["libface.a", "compiled.o -L . -l face"] {
        let outcome = scratch.shell(&format!("pasc run p.pas ask.c {inputs}"));
        outcome.exits_saying(0, &["`clock_face`, which `", "libface.a` has"]);
        outcome.exits_saying(0, &["`clock_gettime`, which the C library has"]);
        assert_eq!(outcome.succeeds(), "7812");
    }
}

#[test]
fn a_header_compiles_whatever_things_are_called() {
    let scratch = Scratch::with(&[
        (
            "size.pas",
            "unit size; interface
            const most = 3;
            type t = integer; text9 = string[9];
              item = record typeId, int, int_, size_most: integer; case byte of 0: (gap: int64); 1: (before_gap: char) end;
            procedure p(a: array of integer; a_high: integer; size_item: integer; x: item; int64_t, requires: int64);
            function f(result_: integer; bitand, bitand_: char): text9;
            implementation
            procedure p(a: array of integer; a_high: integer; size_item: integer; x: item; int64_t, requires: int64); begin end;
            function f(result_: integer; bitand, bitand_: char): text9; begin f := '' end;
            end.",
        ),
        ("use.c", "#include <stddef.h>\n#include \"size.h\"\nint kind(size_item *it) { return it->typeid; }"),
    ]);
    let script = "pasc build size.pas --emit header; cc -c -Wall -Werror use.c
        c++ -std=c++20 -fsyntax-only -include stddef.h -x c++ size.h";
    scratch.shell(script).succeeds();
}
