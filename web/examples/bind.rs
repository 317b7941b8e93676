//! Writes the JavaScript bindings of a module into a folder: `bind MODULE FOLDER`.
//!
//! It stands in for the `wasm-bindgen` program, whose version would have to be kept in step by hand.

#[cfg(not(target_family = "wasm"))]
fn main() -> Result<(), Box<dyn std::error::Error>> {
    let [_, module, folder] = &Vec::from_iter(std::env::args())[..] else {
        return Err("usage: bind MODULE FOLDER".into());
    };
    let mut bindings = wasm_bindgen_cli_support::Bindgen::new();
    bindings.input_path(module).out_name("horner").web(true)?.typescript(true);
    bindings.remove_name_section(true).remove_producers_section(true);
    Ok(bindings.omit_default_module_path(false).generate(folder)?)
}
