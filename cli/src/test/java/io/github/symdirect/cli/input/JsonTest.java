package io.github.symdirect.cli.input;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.symdirect.cli.Mutations;
import io.github.symdirect.cli.Run;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JsonTest {
    @TempDir
    Path folder;

    /** Single quotes keep the samples readable. */
    private static byte[] json(String text) {
        return text.replace('\'', '"').getBytes(UTF_8);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "[1.5,-2,3e2]",
                "\ufeff \n[\n 1.5,\n -2,\n 300\n]\n",
                "['1.5','-2','300']",
                "[[1.5],[-2],[300]]",
                "[['site','depth'],['a','1.5'],['b','-2'],['c','300']]",
                "['a',1.5]\n['b',-2]\n['c',300]",
                "[{'site':'a','depth':1.5},{'depth':-2,'site':'b'},{'depth':300,'tags':[7,{'depth':8}]}]",
                "{'depth':1.5}\r\n\r\n{'depth':-2}\r\n{'depth':300}",
                "{\n'depth':1.5\n}{'depth':-2} {'depth':300}",
                "\u001e{'depth':1.5}\n\u001e{'depth':-2}\n\u001e{'depth':300}\n",
                "{'count':3,'result':{'fields':['depth'],'records':[{'depth':1.5},{'depth':-2},{'depth':300}]}}",
                "{'columns':['site','depth'],'index':[0,1,2],'data':[['a',1.5],['b',-2],['c',300]]}",
                "{'site':['a','b','c'],'depth':[1.5,-2,300]}",
                "{'site':{'0':'a','1':'b','2':'c'},'depth':{'0':1.5,'1':-2,'2':300}}",
                "{'bbox':[0,0,9,9],'features':[{'id':1,'geometry':{'coordinates':[1,2]},'properties':{'depth':1.5},"
                        + "'type':'Feature'},{'properties':{'depth':-2}},{'properties':{'depth':300}}],"
                        + "'type':'FeatureCollection'}",
                "{'type':'Feature','properties':{'depth':1.5}}\n{'properties':{'depth':-2}}\n{'properties':{'depth':300}}"
            })
    void readsEachForm(String text) throws IOException {
        Reading.of(json(text)).assertValues(1.5, -2, 300);
        Reading.of(Reading.gzip(json(text))).assertValues(1.5, -2, 300);
        Reading.of(text.replace("\ufeff", "").replace('\'', '"').getBytes(UTF_16))
                .assertValues(1.5, -2, 300);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "[mm]\n1\n2\n",
                "['depth']\n1\n2\n",
                "{'unit': 'mm'}\n1\n2\n",
                "{id},x\na,1\nb,2\n",
                "[0 5);1\n[5 9);2\n",
                "[0, 5)\t1\n[5, 9)\t2\n",
                "[0, 5]\t1\n[6, 9]\t2\n",
                "{'a':7}\t1\n{'a':8}\t2\n"
            })
    void leavesTextThatStartsWithABracketToTheTextReader(String text) {
        String[] args = text.contains("\t") ? new String[] {"--column", "2"} : new String[0];
        Reading.of(json(text), args).assertValues(1, 2);
    }

    @Test
    void countsNullAndAbsentKeysAsMissing() {
        Reading.of(json("[null,{'x':1},{'x':null},{},{'x':NaN},{'x':2}]"))
                .assertValues(Double.NaN, 1, Double.NaN, Double.NaN, Double.NaN, 2);
    }

    @Test
    void findsAKeyThatFirstAppearsInTheLastRecord() {
        byte[] lines = json("{'site':'a'}\n".repeat(5000) + "{'site':'b','depth':7}\n");
        assertEquals(7, Reading.of(lines, "--column", "depth").data().values()[5000]);
    }

    @Test
    void readsAKeyInsideAnObjectByItsPath() {
        Reading.of(json("[{'a':{'b':{'c':1},'d':5}},{'a':null},{'a':{'b':{'c':2}}}]"), "--column", "a.b.c")
                .assertValues(1, Double.NaN, 2);
    }

    @Test
    void makesOneListOfArraysOfAnyDepth() {
        Reading.of(json("[[[1,2],[3]],[],[[4]]]"), "--list").assertValues(1, 2, 3, 4);
        Reading.of(json("[1,2]\n[3,4]"), "--list").assertValues(1, 2, 3, 4);
    }

    @Test
    void takesTheArrayThatHasTheWantedKey() {
        Reading.of(json("{'links':[{'to':1},{'to':2},{'to':3}],'nodes':[{'size':4},{'size':5}]}"), "--column", "size")
                .assertValues(4, 5);
    }

    @Test
    void namesTheArraysThatItLeavesOut() {
        byte[] two = json("{'a':[1,2,3],'b':[4,5]}");
        Reading longest = Reading.of(two);
        longest.assertValues(1, 2, 3);
        assertTrue(longest.warnings().contains("read 'a', and not 'b'"), longest.warnings());
        Reading.of(two, "--column", "b").assertValues(4, 5);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void readsTheRowsOfAllPartsInOrder(boolean asArray) throws IOException {
        int count = 9000;
        String padding = "é".repeat(500);
        Path file = Files.write(
                folder.resolve("large"),
                json(IntStream.range(0, count)
                        .mapToObj(
                                i -> "{'note':'" + padding + "','x':" + i + ",'y':" + (i == 8500 ? "'?!'" : "0") + "}")
                        .collect(Collectors.joining(
                                asArray ? "," : "\n\n", asArray ? "\ufeff[" : "", asArray ? "]" : ""))));
        Map<?, ?> result =
                Run.of("cluster", file, "--column", "x", "-k", 2, "--json").json();
        assertEquals(List.of(2249.5, 6749.5), result.get("centers"));
        assertEquals(List.of(4500.0, 4500.0), result.get("sizes"));
        Run.of("cluster", file, "--column", "y", "-k", 2).refused(asArray ? " 8501" : "line 17001");
    }

    @Test
    void labelsAndAssignsRecords() throws IOException {
        byte[] records = json("[{'g':'a','x':1.50,'w':1,'more':{'t':[1.0,true]}},{'g':'a','x':9,'w':3}]");
        Path labels = folder.resolve("labels.csv");
        Path model = folder.resolve("model.json");
        Run run = Run.withInput(
                records,
                "cluster",
                "-",
                "-k",
                1,
                "--column",
                "x",
                "--weights",
                "w",
                "--by",
                "g",
                "--labels",
                labels,
                "--json");
        assertEquals(List.of(7.125), run.json().get("centers"));
        Files.writeString(model, run.out());
        List<String> rows = Files.readAllLines(labels);
        assertTrue(rows.get(0).startsWith("g,x,w,more,cluster"), rows.get(0));
        assertTrue(rows.get(1).startsWith("a,1.50,1,\"{\"\"t\"\":[1.0,true]}\","), rows.get(1));
        assertEquals(
                rows,
                Run.withInput(records, "assign", model, "-")
                        .succeeded()
                        .out()
                        .lines()
                        .toList());
    }

    @Test
    void refusesDamageWithAWayOn() {
        Reading.assertRefused("cut short", json("[1,\n2,\n3"));
        Reading.assertRefused("--delimiter", json("[1,2,3,4,oops,5]"));
        Reading.assertRefused("line 3", json("{'x':1}\n{'x':2}\noops\n{'x':3}"));
        Reading.assertRefused("jq", json("[{'page':1},[{'x':1}]]"));
        Reading.assertRefused("different keys", json("{'x':{'0':1,'1':2},'w':{'1':1,'0':2}}"), "--weights", "w");
        Reading.assertRefused("damaged on line 1", json("[1,2,3],\n[4,5,6]"));
        Reading.assertRefused("damaged on line 4", json("[\n1\n]\noops"));
        Reading.assertRefused("no values", json("[]"));
        Reading.assertRefused("no values", json("{'type':'FeatureCollection','bbox':[1,2,3,4],'features':[]}"));
    }

    @Test
    void refusesWhatPassesALimit() {
        Reading.assertRefused("levels of nesting", json("[".repeat(1_000_000)));
        Reading.assertRefused("levels of nesting", json("{'a':".repeat(100_000)));
        Reading.assertRefused("in a number", json("[" + "1".repeat(5000) + "]"));
        Reading.assertRefused("in a string", json("['" + "a".repeat(20_000_000) + "']"));
        Reading.assertRefused(
                "100000 keys",
                json(IntStream.range(0, 100_001)
                        .mapToObj(i -> "{'k" + i + "':1}\n")
                        .collect(Collectors.joining())));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "[{'x':1.5,'s':'é'},{'x':-2,'t':[1,{'u':null}]},{'x':3e2}]",
                "['s','x']\n['a',1]\n['b',2]\n",
                "{'in':{'x':{'0':1,'1':2},'s':['a','b']},'n':2}",
                "{'type':'FeatureCollection','features':[{'type':'Feature','properties':{'x':1},'geometry':null}]}"
            })
    void survivesMutation(String text) {
        Mutations.check(json(text), 250, Reading::of);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-16", "UTF-16LE", "UTF-16BE", "X-UTF-32LE-BOM"})
    void knowsTheEncodingsThatATextTableMayHave(String encoding) {
        Reading.of("[{\"é\": 1.5}, {\"é\": 2}]".getBytes(Charset.forName(encoding)), "--column", "é")
                .assertValues(1.5, 2);
    }
}
