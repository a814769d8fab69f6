import java.nio.file.*;
import org.antlr.v4.Tool;
import org.antlr.v4.runtime.*;
import org.antlr.v4.tool.Grammar;

/** For each NAME.g4, prints ANTLR's tree of each line of NAME.inputs, or "rejected" or "refused". */
public class Trees {
    public static void main(String[] names) throws Exception {
        for (String name : names) {
            Tool tool = new Tool();
            Grammar grammar = tool.loadGrammar(name + ".g4");
            for (String input : Files.readAllLines(Path.of(name + ".inputs"))) {
                System.out.println(tool.getNumErrors() > 0 ? "refused" : tree(grammar, input));
            }
        }
    }

    static String tree(Grammar grammar, String input) {
        Lexer lexer = grammar.createLexerInterpreter(CharStreams.fromString(input));
        ParserInterpreter parser = grammar.createParserInterpreter(new CommonTokenStream(lexer));
        parser.removeErrorListeners();
        RuleContext tree = parser.parse(0);
        // The first rule only adds EOF.
        return parser.getNumberOfSyntaxErrors() > 0 ? "rejected" : tree.getChild(0).toStringTree(parser);
    }
}
