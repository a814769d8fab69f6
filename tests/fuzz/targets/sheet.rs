#![no_main]

#[allow(dead_code)]
#[path = "../../fixtures/fuzz/commands.rs"]
mod commands;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    commands::sheet(data);
});
