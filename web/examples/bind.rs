//! Writes the JavaScript bindings of a module into a folder: `bind MODULE FOLDER`.
//!
//! It stands in for the `wasm-bindgen` program, whose version would have to be kept in step by
//! hand. It also packs the module, which few static hosts would do, and none as tightly.

#[cfg(not(target_family = "wasm"))]
fn main() -> Result<(), Box<dyn std::error::Error>> {
    use std::io::Write;
    let [_, module, folder] = &Vec::from_iter(std::env::args())[..] else {
        return Err("usage: bind MODULE FOLDER".into());
    };
    let mut bindings = wasm_bindgen_cli_support::Bindgen::new();
    bindings.input_path(module).out_name("horner").web(true)?.typescript(true);
    bindings.remove_name_section(true).remove_producers_section(true);
    bindings.omit_default_module_path(true).generate(folder)?;
    let module = std::fs::read(format!("{folder}/horner_bg.wasm"))?;
    let file = std::fs::File::create(format!("{folder}/horner.wasm.xz"))?;
    let mut options = lzma_rust2::XzOptions::with_preset(7);
    options.set_check_sum_type(lzma_rust2::CheckType::Crc32);
    let mut packed = lzma_rust2::XzWriter::new(std::io::BufWriter::new(file), options)?;
    packed.write_all(&module)?;
    Ok(packed.finish()?.flush()?)
}
