#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| graphmorph_fuzz::check_graph(bytes, "sif"));
